import { firstRow } from '../../../model/meta.ts';
import { CASTS, isNumeric } from '../../../model/query/casts.ts';
import {
  castOf,
  type Order,
  type OrderTerm,
  type Position,
  positionComparator,
  SORT_LENGTH,
  type SortValue,
} from '../../../model/query/order.ts';
import { elementsOf } from '../../../util/json.ts';
import type { FilePost } from '../file-post.ts';
import { KeyIndex, type KeySpec } from '../index/key-index.ts';
import type { Found } from './search.ts';
import type { Selection } from './selection.ts';

export function positionOf(post: FilePost, order: Order, found?: Found): Position {
  return order.map((term) => sortValue(post, term, found));
}

/** The posts of the selection's types and statuses, in an order that does not depend on a search. */
export function orderIndex({ snapshot, filter, isInScope }: Selection, order: Order): KeyIndex<Position> {
  return snapshot.index(JSON.stringify([filter.types, filter.statuses, order]), (posts) =>
    KeyIndex.build(orderSpec(isInScope, order), posts),
  );
}

function orderSpec(isInScope: (post: FilePost) => boolean, order: Order): KeySpec<Position> {
  return {
    keysOf: (post) => (isInScope(post) ? [positionOf(post, order)] : []),
    compare: positionComparator(order),
    estimate: estimatorOf(order[0] as OrderTerm),
    bytesPerEntry: 100 + 16 * order.length,
  };
}

function estimatorOf(term: OrderTerm): ((position: Position) => number) | undefined {
  const cast = castOf(term);
  if (cast !== 'DATETIME' && cast !== 'AUTO' && !isNumeric(cast)) return undefined;
  const sign = term.descending ? -1 : 1;
  return ([value = null]) => {
    if (typeof value === 'number') return sign * value;
    return value !== null && cast === 'DATETIME' ? sign * digitsOf(value) : Number.MAX_VALUE;
  };
}

/** `2026-01-15T10:00:00` is 20260115100000. */
function digitsOf(moment: string): number {
  let number = 0;
  for (let index = 0; index < moment.length; index++) {
    const digit = moment.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) number = 10 * number + digit;
  }
  return number;
}

function sortValue(post: FilePost, term: OrderTerm, found: Found | undefined): SortValue {
  switch (term.field) {
    case 'id':
      return post.databaseId;
    case 'date':
    case 'modified':
      return post[term.field]?.local ?? null;
    case 'relevance':
      return found?.get(post) ?? 0;
    case 'title':
    case 'slug': {
      const text = post[term.field];
      return text === null ? null : shortened(CASTS.CHAR.read(text));
    }
    case 'meta': {
      const [value = null] = elementsOf(firstRow(post.meta, term.key) ?? null);
      return value === null ? null : shortened(CASTS[term.cast].read(value));
    }
  }
}

function shortened(value: SortValue): SortValue {
  if (typeof value !== 'string' || value.length <= SORT_LENGTH) return value;
  return [...value.slice(0, 2 * SORT_LENGTH)].slice(0, SORT_LENGTH).join('');
}
