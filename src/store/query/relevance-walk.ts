import type { Order } from '../../model/query/order.ts';
import type { Window } from '../../model/query/post-query.ts';
import { byOrder, indexOf } from '../indexes.ts';
import type { Selection } from './selection.ts';

const GRADES = [0, 1, 2, 3];

/** For an order that starts with relevance, which has few grades: walks the rest of the order once for each. */
export function walkByRelevance(selection: Selection, order: Order, window: Window): number[] {
  const { snapshot, filter, found, matches } = selection;
  const { after, before, backwards, limit } = window;
  const index = indexOf(snapshot, byOrder(filter, order.slice(1)));
  const sign = order[0]?.descending ? -1 : 1;
  const rows: number[] = [];
  let toSkip = window.offset;
  for (const grade of sign < 0 === backwards ? GRADES : GRADES.toReversed()) {
    const pastStart = after ? sign * (grade - Number(after[0])) : 1;
    const shortOfEnd = before ? sign * (Number(before[0]) - grade) : 1;
    if (pastStart < 0 || shortOfEnd < 0 || rows.length >= limit) continue;
    const start = after && pastStart === 0 ? index.endOf(after.slice(1)) : 0;
    const end = before && shortOfEnd === 0 ? index.startOf(before.slice(1)) : index.entries.length;
    index.scan({ start, end }, backwards, (row) => {
      if (found?.grades[row] === grade + 1 && (matches?.(row) ?? true) && toSkip-- <= 0) rows.push(row);
      return rows.length < limit;
    });
  }
  return rows;
}
