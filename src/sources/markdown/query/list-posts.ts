import { type Order, type OrderTerm, type Position, positionComparator } from '../../../model/query/order.ts';
import type { Hit, Window } from '../../../model/query/post-query.ts';
import { topK } from '../../../util/top-k.ts';
import type { Entry } from '../index/key-index.ts';
import { type Candidates, candidatesFor, sift } from './candidates.ts';
import { positionOf } from './positions.ts';
import { walkByRelevance } from './relevance-walk.ts';
import type { Selection } from './selection.ts';
import { spansToWalk } from './spans.ts';
import { indexToWalk } from './subset-index.ts';

/** How many posts may fail the filter before its indexes are consulted. */
const PATIENCE = 1000;
/** Sorting a candidate costs about as much as walking past this many posts. */
const SORT_COST = 3;

/**
 * Walks the posts in order until the page is full, which is quickest unless the filter finds few.
 * When that seems so, the filter's own indexes give the few, and they are sorted.
 */
export function listPosts(selection: Selection, order: Order, window: Window): Hit[] {
  const { filter, matches } = selection;
  const isNarrow = filter.ids ?? filter.slugs ?? order.some((term) => term.field === 'relevance');
  const few = isNarrow ? candidatesFor(selection) : null;
  if (few)
    return isWorthWalking(selection, few, order)
      ? walkByRelevance(selection, order, window)
      : sortCandidates(selection, few, order, window);

  const { index, noteWaste } = indexToWalk(selection, order);
  let start = window.after ? index.endOf(window.after) : 0;
  let end = window.before ? index.startOf(window.before) : index.entries.size;
  let toSkip = window.offset;
  if (!matches) {
    if (window.backwards) end -= toSkip;
    else start += toSkip;
    toSkip = 0;
  }

  const hits: Hit[] = [];
  let misses = 0;
  let better: Candidates | null = null;
  const goesOn = (): boolean => better === null && hits.length < window.limit;
  const visit = ({ key, post }: Entry<Position>): boolean => {
    if (matches?.(post) ?? true) {
      if (toSkip-- <= 0) hits.push({ post, position: key });
    } else if (++misses === PATIENCE) {
      const candidates = candidatesFor(selection);
      const stepsLeft = Math.min(end - start, (PATIENCE * window.limit) / hits.length);
      if (candidates && candidates.size * SORT_COST < stepsLeft) better = candidates;
    }
    return goesOn();
  };
  const spans = spansToWalk(selection, order[0] as OrderTerm, index);
  for (const span of window.backwards ? spans.reverse() : spans) {
    if (goesOn())
      index.entries.scan(Math.max(start, span.start), Math.min(end, span.end), window.backwards, visit);
  }
  if (misses > 0) noteWaste(misses);
  return better ? sortCandidates(selection, better, order, window) : hits;
}

/** A search for a common word finds too many posts to sort for every page. */
function isWorthWalking({ snapshot }: Selection, candidates: Candidates, order: Order): boolean {
  return (
    order.findLastIndex((term) => term.field === 'relevance') === 0 &&
    candidates.size > Math.max(PATIENCE, snapshot.posts.size / SORT_COST)
  );
}

function sortCandidates(selection: Selection, candidates: Candidates, order: Order, window: Window): Hit[] {
  const { after, before, backwards, offset, limit } = window;
  const compare = positionComparator(order);
  const hits: Hit[] = [];
  for (const post of sift(selection, candidates)) {
    const position = positionOf(post, order, selection.found);
    if ((!after || compare(position, after) > 0) && (!before || compare(position, before) < 0))
      hits.push({ post, position });
  }
  const sign = backwards ? -1 : 1;
  return topK(hits, offset + limit, (a, b) => sign * compare(a.position, b.position)).slice(offset);
}
