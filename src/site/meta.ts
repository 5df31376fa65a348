import type { JsonValue } from '../model/json.ts';
import { andThen, type MaybePromise } from '../model/maybe-promise.ts';
import { firstRow, hasRow, type Meta, NO_META, rowsByKey, rowsOf } from '../model/meta.ts';
import { isPost, type Post } from '../model/post.ts';
import type { User } from '../model/user.ts';
import type { Visit } from './visit.ts';

export type MetaHolder = Post | User;

/** Given a key, it may leave out the rows of others. */
export function metaOf(visit: Visit, holder: MetaHolder, key?: string): MaybePromise<Meta> {
  if (!isPost(holder)) return holder.meta;
  return visit.access.canRead(holder) ? (holder.meta ?? visit.loadMeta(holder, key)) : NO_META;
}

/** WordPress's `get_post_meta` and `get_user_meta`. */
export function getMeta(
  visit: Visit,
  holder: MetaHolder,
  key: string,
  single: boolean,
): MaybePromise<JsonValue> {
  if (key === '') return getAllMeta(visit, holder);
  visit.access.requireKey(holder, key);
  return andThen(metaOf(visit, holder, key), (meta) => {
    const row = firstRow(meta, key);
    if (row !== undefined) return single ? row : rowsOf(meta, key);
    const fallback = isPost(holder)
      ? visit.site.fields.registrations(holder.type, key)[0]?.field.default
      : undefined;
    if (fallback === undefined) return single ? '' : [];
    return single ? fallback : [fallback];
  });
}

export function getAllMeta(visit: Visit, holder: MetaHolder): MaybePromise<Record<string, JsonValue[]>> {
  const isVisible = ([key]: [string, unknown]): boolean => visit.access.canSeeKey(holder, key);
  return andThen(metaOf(visit, holder), (meta) => Object.fromEntries([...rowsByKey(meta)].filter(isVisible)));
}

/** WordPress's `metadata_exists`. */
export function hasMeta(visit: Visit, holder: MetaHolder, key: string): MaybePromise<boolean> {
  visit.access.requireKey(holder, key);
  return andThen(metaOf(visit, holder, key), (meta) => hasRow(meta, key));
}
