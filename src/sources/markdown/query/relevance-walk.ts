import type { Order } from '../../../model/query/order.ts';
import type { Hit, Window } from '../../../model/query/post-query.ts';
import { orderIndex } from './positions.ts';
import type { Selection } from './selection.ts';

/** For an order that starts with relevance, which has few grades: walks the rest of the order once for each. */
export function walkByRelevance(selection: Selection, order: Order, window: Window): Hit[] {
  const { found, matches } = selection;
  const { after, before, backwards, limit } = window;
  const index = orderIndex(selection, order.slice(1));
  const sign = order[0]?.descending ? -1 : 1;
  const grades = [...new Set(found?.values())].sort((a, b) => sign * (a - b));
  const hits: Hit[] = [];
  let toSkip = window.offset;
  for (const grade of backwards ? grades.reverse() : grades) {
    const pastStart = after ? sign * (grade - Number(after[0])) : 1;
    const shortOfEnd = before ? sign * (Number(before[0]) - grade) : 1;
    if (pastStart < 0 || shortOfEnd < 0 || hits.length >= limit) continue;
    const start = after && pastStart === 0 ? index.endOf(after.slice(1)) : 0;
    const end = before && shortOfEnd === 0 ? index.startOf(before.slice(1)) : index.entries.size;
    index.entries.scan(start, end, backwards, ({ key, post }) => {
      if (found?.get(post) === grade && (matches?.(post) ?? true) && toSkip-- <= 0)
        hits.push({ post, position: [grade, ...key] });
      return hits.length < limit;
    });
  }
  return hits;
}
