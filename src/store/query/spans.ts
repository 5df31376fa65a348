import { type Comparable, isNumeric } from '../../model/query/casts.ts';
import { requiredIn } from '../../model/query/meta-condition.ts';
import type { OrderTerm } from '../../model/query/order.ts';
import type { Range, SortedIndex } from '../sorted-index.ts';
import { comparableOf } from './meta-test.ts';
import type { Selection } from './selection.ts';

type Limits = readonly [least: Comparable | undefined, most: Comparable | undefined];

/**
 * The stretches of an ordered index that can hold a match. "Under 50, dearest first" and "before 2010,
 * newest first" would otherwise start by walking past most of the site.
 */
export function spansToWalk(selection: Selection, term: OrderTerm, index: SortedIndex): Range[] {
  const [least, most] = limitsOn(selection, term);
  if (least === undefined && most === undefined) return [{ start: 0, end: index.entries.length }];

  // The limits say nothing about text among numbers, or about posts with no value, which lie beyond these.
  const [lowest, highest] = typeof (least ?? most) === 'number' ? [-Infinity, Infinity] : ['', '~'];
  const marks = [lowest, least ?? lowest, most ?? highest, highest];
  if (term.descending) marks.reverse();
  const [first = 0, start = 0, end = 0, last = 0] = marks.map((mark, place) =>
    place < 2 ? index.startOf([mark]) : index.endOf([mark]),
  );
  return [
    { start: 0, end: first },
    { start, end },
    { start: last, end: index.entries.length },
  ];
}

function limitsOn({ snapshot, filter }: Selection, term: OrderTerm): Limits {
  if (term.field === 'date') return [filter.earliest, filter.latest];
  if (term.field !== 'meta') return [undefined, undefined];
  for (const clause of requiredIn(filter.meta)) {
    if (clause.test !== 'range' || clause.negated || clause.key !== term.key) continue;
    const isSameScale =
      clause.cast === term.cast
        ? isNumeric(term.cast) || term.cast.startsWith('DATE')
        : clause.cast === 'DECIMAL' && term.cast === 'AUTO';
    // A post sorts by its first value, but any of its values may match.
    if (!isSameScale || snapshot.rows.repeatedKeys.has(term.key)) continue;
    return [
      clause.min ? comparableOf(clause.min.value) : undefined,
      clause.max ? comparableOf(clause.max.value) : undefined,
    ];
  }
  return [undefined, undefined];
}
