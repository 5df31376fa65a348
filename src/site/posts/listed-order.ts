import type { IdRef } from '../../model/ids.ts';
import type { Post } from '../../model/post.ts';
import { type Order, positionComparator } from '../../model/query/order.ts';
import type { Hit, Window } from '../../model/query/post-query.ts';
import type { RequestContext } from '../request-context.ts';
import { signedFor } from '../routing.ts';

/** As in WPGraphQL, database IDs in `where.in` set the order unless `orderby` does. A post's relevance is its place there. */
export const LISTED_ORDER: Order = [
  { field: 'relevance', descending: false },
  { field: 'id', descending: false },
];

export function areDatabaseIds(ids: readonly IdRef[] | undefined): boolean {
  return ids?.every((ref) => ref.by === 'number' && ref.value > 0) ?? false;
}

export function windowInListedOrder(
  context: RequestContext,
  posts: readonly Post[],
  ids: readonly IdRef[],
  { after, before, backwards, offset, limit }: Window,
): Hit[] {
  // The IDs are all positive, so a post with a negative one was named without its sign.
  const placeOf = ({ source, databaseId }: Post): number =>
    ids.findIndex((ref) => signedFor(context.viewOf(source), ref).value === databaseId);
  const compare = positionComparator(LISTED_ORDER);
  const hits = posts
    .map((post) => ({ post, position: [placeOf(post), post.databaseId] }))
    .filter(
      ({ position }) =>
        (!after || compare(position, after) > 0) && (!before || compare(position, before) < 0),
    )
    .sort((a, b) => compare(a.position, b.position));
  return (backwards ? hits.reverse() : hits).slice(offset, offset + limit);
}
