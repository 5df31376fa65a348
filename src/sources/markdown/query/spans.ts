import { CASTS, type Comparable, isNumeric } from '../../../model/query/casts.ts';
import { requiredIn } from '../../../model/query/meta-condition.ts';
import { castOf, type OrderTerm, type Position } from '../../../model/query/order.ts';
import { hasSeveralValues } from '../index/indexes.ts';
import type { KeyIndex, Range } from '../index/key-index.ts';
import { comparableOf } from './meta-test.ts';
import type { Selection } from './selection.ts';

type Limits = readonly [least: Comparable | undefined, most: Comparable | undefined];

/**
 * The stretches of an ordered index that can hold a match. "Under 50, dearest first" and "before 2010,
 * newest first" would otherwise start by walking past most of the site.
 */
export function spansToWalk(selection: Selection, term: OrderTerm, { entries }: KeyIndex<Position>): Range[] {
  const [least, most] = limitsOn(selection, term);
  if (least === undefined && most === undefined) return [{ start: 0, end: entries.size }];

  // The limits say nothing about text among numbers, or about posts with no value, which lie beyond these.
  const [lowest, highest] = typeof (least ?? most) === 'number' ? [-Infinity, Infinity] : ['', '~'];
  const marks = [lowest, least ?? lowest, most ?? highest, highest];
  if (term.descending) marks.reverse();
  const { compare } = CASTS[castOf(term)];
  const sign = term.descending ? -1 : 1;
  const [first = 0, start = 0, end = 0, last = 0] = marks.map((mark, index) =>
    entries.rank(({ key: [value = null] }) => {
      const side = value === null ? 1 : sign * compare(value, mark);
      return index < 2 ? side >= 0 : side > 0;
    }),
  );
  return [
    { start: 0, end: first },
    { start, end },
    { start: last, end: entries.size },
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
    if (!isSameScale || hasSeveralValues(snapshot, term.key)) continue;
    return [
      clause.min ? comparableOf(clause.min.value) : undefined,
      clause.max ? comparableOf(clause.max.value) : undefined,
    ];
  }
  return [undefined, undefined];
}
