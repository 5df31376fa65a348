import { firstRow, hasRow, type Meta, NO_META, rowsByKey, rowsOf } from '../model/meta.ts';
import type { Post } from '../model/post.ts';
import type { User } from '../model/user.ts';
import type { JsonValue } from '../util/json.ts';
import { andThen, type MaybePromise } from '../util/maybe-promise.ts';
import type { RequestContext } from './request-context.ts';

export type MetaHolder = Post | User;

/** Given a key, it may leave out the rows of others. */
export function metaOf(context: RequestContext, holder: MetaHolder, key?: string): MaybePromise<Meta> {
  if (holder.kind !== 'post') return holder.meta;
  return context.access.canRead(holder) ? (holder.meta ?? context.loadMeta(holder, key)) : NO_META;
}

/** WordPress's `get_post_meta` and `get_user_meta`. */
export function getMeta(
  context: RequestContext,
  holder: MetaHolder,
  key: string,
  single: boolean,
): MaybePromise<JsonValue> {
  if (key === '') return getAllMeta(context, holder);
  context.access.requireKey(holder, key);
  return andThen(metaOf(context, holder, key), (meta) => {
    const row = firstRow(meta, key);
    if (row !== undefined) return single ? row : rowsOf(meta, key);
    const fallback = context.site.fields.registrations(holder, key)[0]?.field.default;
    if (fallback === undefined) return single ? '' : [];
    return single ? fallback : [fallback];
  });
}

export function getAllMeta(
  context: RequestContext,
  holder: MetaHolder,
): MaybePromise<Record<string, JsonValue[]>> {
  const isVisible = ([key]: [string, unknown]): boolean => context.access.canSeeKey(holder, key);
  return andThen(metaOf(context, holder), (meta) =>
    Object.fromEntries([...rowsByKey(meta)].filter(isVisible)),
  );
}

/** WordPress's `metadata_exists`. */
export function hasMeta(context: RequestContext, holder: MetaHolder, key: string): MaybePromise<boolean> {
  context.access.requireKey(holder, key);
  return andThen(metaOf(context, holder, key), (meta) => hasRow(meta, key));
}
