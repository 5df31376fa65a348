import type { Comparable } from '../../model/query/casts.ts';
import type { MetaCondition } from '../../model/query/meta-condition.ts';
import { slugify } from '../../model/slug.ts';
import { byAuthor, byMetaKey, byMetaValue, byTerm, type IndexPlan } from '../indexes.ts';
import type { Range, SortedIndex } from '../sorted-index.ts';
import { comparableOf } from './meta-test.ts';
import type { Selection } from './selection.ts';

/** Indexing a row costs about as much as testing it this many times. */
const BUILD_COST = 4;

/** Rows among which are all that a filter finds. Their number is known before any is visited. */
export interface Candidates {
  readonly size: number;
  /** May visit a row more than once. */
  readonly forEach: (visit: (row: number) => void) => void;
}

/** The fewest that any one part of the filter narrows the rows to. Null when no part has an index. */
export function candidatesFor(selection: Selection): Candidates | null {
  const { filter, found, named } = selection;
  return (
    named ??
    fewest([
      found ?? null,
      ...(filter.authorSlugs ?? []).map((slug) => under(selection, byAuthor('staff'), [slugify(slug)])),
      ...(filter.terms ?? []).map(({ taxonomy, slugs }) =>
        under(selection, byTerm(taxonomy, 'staff'), slugs.map(slugify)),
      ),
      filter.meta ? metaCandidates(selection, filter.meta) : null,
    ])
  );
}

/** Those of the candidates that the filter finds, once each. */
export function sift({ isInScope, matches }: Selection, candidates: Candidates): Set<number> {
  const rows = new Set<number>();
  candidates.forEach((row) => {
    if (isInScope(row) && (matches?.(row) ?? true)) rows.add(row);
  });
  return rows;
}

function metaCandidates(selection: Selection, condition: MetaCondition): Candidates | null {
  if ('conditions' in condition) {
    const parts = condition.conditions.map((inner) => metaCandidates(selection, inner));
    if (condition.test === 'all') return fewest(parts);
    return parts.every((part) => part !== null) ? union(parts) : null;
  }
  if (condition.test === 'exists' && condition.negated) return null;
  if (condition.test === 'exists' || condition.test === 'contains' || condition.negated)
    return under(selection, byMetaKey(condition.key), [0]);

  const plan = byMetaValue(
    condition.key,
    condition.cast,
    selection.snapshot.rows.collation.casts[condition.cast],
  );
  if (condition.test === 'in') return under(selection, plan, condition.values.map(comparableOf));
  const { min, max } = condition;
  return within(selection, plan, (index) => [
    {
      start: min ? index[min.inclusive ? 'startOf' : 'endOf']([comparableOf(min.value)]) : 0,
      end: max ? index[max.inclusive ? 'endOf' : 'startOf']([comparableOf(max.value)]) : index.entries.length,
    },
  ]);
}

function under(selection: Selection, plan: IndexPlan, labels: readonly Comparable[]): Candidates | null {
  return within(selection, plan, (index) => labels.map((label) => index.rangeOf([label])));
}

function within(
  selection: Selection,
  plan: IndexPlan,
  rangesIn: (index: SortedIndex) => Range[],
): Candidates | null {
  const index = selection.optionalIndex(plan, BUILD_COST * selection.snapshot.size);
  if (!index) return null;
  return union(
    rangesIn(index).map((range) => ({
      size: Math.max(0, range.end - range.start),
      forEach: (visit) => index.scan(range, false, visit),
    })),
  );
}

function union(parts: readonly Candidates[]): Candidates {
  return {
    size: parts.reduce((total, part) => total + part.size, 0),
    forEach: (visit) => {
      for (const part of parts) part.forEach(visit);
    },
  };
}

function fewest(options: readonly (Candidates | null)[]): Candidates | null {
  return options.reduce((best, next) => (next && (!best || next.size < best.size) ? next : best), null);
}
