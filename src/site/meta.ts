import type { JsonValue } from '../model/json.ts';
import { andThen, type MaybePromise } from '../model/maybe-promise.ts';
import { firstRow, type Meta, NO_META, rowsByKey, rowsOf } from '../model/meta.ts';
import { isPost, type Post } from '../model/post.ts';
import type { User } from '../model/user.ts';
import type { MetaOwner } from './access/access.ts';
import type { Batch, Visit } from './visit.ts';

export type MetaHolder = Post | User;

const loadMeta: Batch<Post, Meta> = (view, posts) => view.loadMeta(posts);

function ownerOf(holder: MetaHolder): MetaOwner {
  return isPost(holder) ? 'post' : 'user';
}

export function metaOf(visit: Visit, holder: MetaHolder): MaybePromise<Meta> {
  if (!isPost(holder)) return holder.meta;
  return visit.access.canRead(holder)
    ? (holder.meta ?? visit.load(holder.source, loadMeta, holder))
    : NO_META;
}

/** WordPress's `get_post_meta` and `get_user_meta`. */
export function getMeta(
  visit: Visit,
  holder: MetaHolder,
  key: string,
  single: boolean,
): MaybePromise<JsonValue> {
  if (key === '') return getAllMeta(visit, holder);
  visit.access.requireKey(ownerOf(holder), holder.source, key);
  return andThen(metaOf(visit, holder), (meta) => {
    if (!single) return rowsOf(meta, key);
    const row = firstRow(meta, key);
    return row === undefined ? '' : row;
  });
}

export function getAllMeta(visit: Visit, holder: MetaHolder): MaybePromise<Record<string, JsonValue[]>> {
  const isVisible = ([key]: [string, unknown]): boolean =>
    visit.access.canSeeKey(ownerOf(holder), holder.source, key);
  return andThen(metaOf(visit, holder), (meta) => Object.fromEntries([...rowsByKey(meta)].filter(isVisible)));
}

/** WordPress's `metadata_exists`. */
export function hasMeta(visit: Visit, holder: MetaHolder, key: string): MaybePromise<boolean> {
  visit.access.requireKey(ownerOf(holder), holder.source, key);
  return andThen(metaOf(visit, holder), (meta) => meta.keys.includes(key));
}
