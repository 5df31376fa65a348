import type { IdRef } from '../../model/ids.ts';
import type { PostFilter } from '../../model/query/post-query.ts';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import type { RequestContext } from '../request-context.ts';
import { findPosts } from './find-post.ts';

/** The filter for files. A positive number stands for a file only if no database post has it. */
export function withUnsignedIds(context: RequestContext, filter: PostFilter): MaybePromise<PostFilter> {
  if (!context.viewOf('DATABASE') || !(filter.ids ?? filter.excludedIds)) return filter;
  const isTaken = async (ref: IdRef): Promise<boolean> =>
    ref.by === 'number' &&
    ref.value > 0 &&
    (await context.load('FILE', findPosts, ref)).length > 0 &&
    (await context.load('DATABASE', findPosts, ref)).length > 0;
  const free = async (refs: readonly IdRef[] | undefined): Promise<IdRef[] | undefined> => {
    const taken = await Promise.all((refs ?? []).map(isTaken));
    return refs?.filter((_, index) => !taken[index]);
  };
  return Promise.all([free(filter.ids), free(filter.excludedIds)]).then(([ids, excludedIds]) => ({
    ...filter,
    ids,
    excludedIds,
  }));
}
