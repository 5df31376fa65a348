import { NEWEST_FIRST, type Order, type Position, positionComparator } from '../../../model/query/order.ts';
import type { Hit, PostFilter, PostQuery, Window } from '../../../model/query/post-query.ts';
import type { FilePost } from '../file-post.ts';
import { KeyIndex } from '../index/key-index.ts';
import type { Snapshot } from '../index/snapshot.ts';

/** The posts of some types and statuses, in order. */
function orderIndex(snapshot: Snapshot, { types, statuses }: PostFilter, order: Order): KeyIndex<Position> {
  const keysOf = (post: FilePost): Position[] =>
    (types?.includes(post.type) ?? true) && (statuses?.includes(post.status) ?? true)
      ? [[post.date?.local ?? null, post.databaseId]]
      : [];
  return snapshot.index(JSON.stringify([types, statuses, order]), (posts) =>
    KeyIndex.build({ keysOf, compare: positionComparator(order), bytesPerEntry: 140 }, posts),
  );
}

function matches(post: FilePost, { authorSlugs = [], terms = [] }: PostFilter): boolean {
  return (
    authorSlugs.every((slug) => post.author?.slug === slug) &&
    terms.every(({ taxonomy, slugs }) =>
      post.terms.some((term) => term.taxonomy === taxonomy && slugs.includes(term.slug)),
    )
  );
}

export function listPosts(snapshot: Snapshot, { filter, order }: PostQuery, window: Window): Hit[] {
  const index = orderIndex(snapshot, filter, order);
  const start = window.after ? index.endOf(window.after) : 0;
  const end = window.before ? index.startOf(window.before) : index.entries.size;
  const hits: Hit[] = [];
  index.entries.scan(start, end, window.backwards, ({ key, post }) => {
    if (matches(post, filter)) hits.push({ post, position: key });
    return hits.length < window.offset + window.limit;
  });
  return hits.slice(window.offset);
}

export function countPosts(snapshot: Snapshot, filter: PostFilter): number {
  const { entries } = orderIndex(snapshot, filter, NEWEST_FIRST);
  if (!filter.authorSlugs && !filter.terms) return entries.size;
  return entries.slice().filter(({ post }) => matches(post, filter)).length;
}
