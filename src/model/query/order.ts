import { compareExact } from '../../util/text.ts';
import { CASTS, type Cast, type Casts, type Comparable, isNumeric } from './casts.ts';

export type OrderTerm = { readonly descending: boolean } & (
  | { readonly field: 'date' | 'modified' | 'title' | 'slug' | 'relevance' | 'id' }
  | { readonly field: 'meta'; readonly key: string; readonly cast: Cast }
);

/** Always ends with the ID, so no two posts tie. */
export type Order = readonly OrderTerm[];

export type SortValue = Comparable | null;

/** A post's place in a list: one value for each term of the order. */
export type Position = readonly SortValue[];

/** Text sorts by this many characters, which keeps cursors short and is within what MySQL sorts by. */
export const SORT_LENGTH = 200;

/** Only the shape, because WordPress has posts dated `0000-00-00`. */
const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/;
const TIME_OF_DAY = /^\d\d:\d\d:\d\d$/;

export const NEWEST_FIRST: Order = [
  { field: 'date', descending: true },
  { field: 'id', descending: true },
];

/** Adds the tie-breakers: the date, newest first, and then the ID in the date's direction. */
export function totalOrder(terms: Order): Order {
  const byDate = terms.find((term) => term.field === 'date');
  return byDate ? [...terms, { field: 'id', descending: byDate.descending }] : [...terms, ...NEWEST_FIRST];
}

export function castOf(term: OrderTerm): Cast {
  switch (term.field) {
    case 'meta':
      return term.cast;
    case 'title':
    case 'slug':
      return 'CHAR';
    case 'date':
    case 'modified':
      return 'DATETIME';
    default:
      return 'SIGNED';
  }
}

/** A cursor is the caller's text, so a source is handed only values that a post could have. */
export function isPosition(order: Order, values: readonly unknown[]): boolean {
  return values.length === order.length && order.every((term, index) => isSortValue(term, values[index]));
}

function isSortValue(term: OrderTerm, value: unknown): boolean {
  if (term.field === 'id' || term.field === 'relevance') return Number.isSafeInteger(value);
  if (value === null) return true;
  const cast = castOf(term);
  if (typeof value !== 'string') return Number.isFinite(value) && (isNumeric(cast) || cast === 'AUTO');
  if (cast === 'DATE' || cast === 'DATETIME') return MOMENT.test(value);
  if (cast === 'TIME') return TIME_OF_DAY.test(value);
  // A character is at most two code units.
  return !isNumeric(cast) && value.length <= 2 * SORT_LENGTH;
}

/** Posts that lack a value come last, in either direction. */
export function positionComparator(order: Order, casts: Casts = CASTS): (a: Position, b: Position) => number {
  const comparators = order.map((term) => casts[castOf(term)].compare);
  const signs = order.map((term) => (term.descending ? -1 : 1));
  return (a, b) => {
    for (let index = 0; index < order.length; index++) {
      const left = a[index] ?? null;
      const right = b[index] ?? null;
      if (left === right) continue;
      if (left === null || right === null) return left === null ? 1 : -1;
      const comparison = (comparators[index] ?? compareExact)(left, right);
      if (comparison !== 0) return comparison * (signs[index] ?? 1);
    }
    return 0;
  };
}
