import { compareExact } from '../text.ts';

export interface OrderTerm {
  readonly field: 'date' | 'id';
  readonly descending: boolean;
}

/** Always ends with the ID, so no two posts tie. */
export type Order = readonly OrderTerm[];

export type SortValue = string | number | null;

/** A post's place in a list: one value for each term of the order. */
export type Position = readonly SortValue[];

export const NEWEST_FIRST: Order = [
  { field: 'date', descending: true },
  { field: 'id', descending: true },
];

/** Posts that lack a value come last, in either direction. */
export function positionComparator(order: Order): (a: Position, b: Position) => number {
  return (a, b) => {
    for (let index = 0; index < order.length; index++) {
      const left = a[index] ?? null;
      const right = b[index] ?? null;
      if (left === right) continue;
      if (left === null || right === null) return left === null ? 1 : -1;
      return order[index]?.descending ? compareExact(right, left) : compareExact(left, right);
    }
    return 0;
  };
}
