import type { IdRef } from '../../model/ids.ts';
import type { PostFilter } from '../../model/query/post-query.ts';
import type { SourceView } from '../../model/source.ts';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import type { RequestContext } from '../request-context.ts';
import { signedFor } from '../routing.ts';
import { findPosts } from './find-post.ts';

/** The filter as a source needs it. An unsigned ID stands for its post only if no other source has that number. */
export function withSignedIds(
  context: RequestContext,
  view: SourceView,
  filter: PostFilter,
): MaybePromise<PostFilter> {
  if (view.traits.ids !== 'derived' || !(filter.ids ?? filter.excludedIds ?? filter.authorId)) return filter;
  const others = context.views.filter(({ traits }) => traits.ids === 'assigned');
  const has = async (holder: SourceView, ref: IdRef): Promise<boolean> =>
    (await context.load(holder, findPosts, ref)).length > 0;
  const signed = async (ref: IdRef): Promise<IdRef> => {
    const own = signedFor(view, ref);
    if (own === ref || others.length === 0 || !(await has(view, own))) return own;
    return (await Promise.all(others.map((other) => has(other, ref)))).includes(true) ? ref : own;
  };
  const lists = [filter.ids, filter.excludedIds].map((refs) => refs && Promise.all(refs.map(signed)));
  const authorId = filter.authorId && -Math.abs(filter.authorId);
  return Promise.all(lists).then(([ids, excludedIds]) => ({ ...filter, ids, excludedIds, authorId }));
}
