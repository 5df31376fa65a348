import type { CastRule, Comparable } from '../../model/query/casts.ts';
import type { Bound, MetaClause, MetaCondition, Operand } from '../../model/query/meta-condition.ts';
import { bisect } from '../../util/bisect.ts';
import { elementsOf, isJsonList, type JsonValue, textOf } from '../../util/json.ts';
import type { Collation } from '../collation.ts';
import type { Rows, StoredPost } from '../rows.ts';

type Test<Subject> = (subject: Subject) => boolean;

const MOST_REMEMBERED = 1024;

export function comparableOf(operand: Operand): Comparable {
  return typeof operand === 'boolean' ? textOf(operand) : operand;
}

export function metaTest(rows: Rows<StoredPost>, condition: MetaCondition): Test<number> {
  if ('conditions' in condition) {
    const tests = condition.conditions.map((inner) => metaTest(rows, inner));
    return condition.test === 'all'
      ? (row) => tests.every((test) => test(row))
      : (row) => tests.some((test) => test(row));
  }
  const { key, negated } = condition;
  if (condition.test === 'exists') {
    const hasKey = rows.someValue(key, () => true);
    return (row) => hasKey(row) !== negated;
  }
  const passes = rememberingText(valueTest(condition, rows.collation));
  return rows.someValue(key, (value) => (isJsonList(value) ? elementsOf(value).some(passes) : passes(value)));
}

function valueTest(
  clause: Exclude<MetaClause, { test: 'exists' }>,
  { casts, fold }: Collation,
): Test<JsonValue> {
  if (clause.test === 'contains') {
    const spell = clause.exact ? (text: string): string => text : fold;
    const wanted = spell(clause.text);
    return (value) => spell(textOf(value)).includes(wanted) !== clause.negated;
  }
  const { read, compare } = casts[clause.cast];
  const passes =
    clause.test === 'in' ? amongTest(compare, clause.values) : rangeTest(compare, clause.min, clause.max);
  return (value) => {
    const comparable = read(value);
    return comparable !== null && passes(comparable) !== clause.negated;
  };
}

function amongTest(compare: CastRule['compare'], operands: readonly Operand[]): Test<Comparable> {
  const sorted = operands.map(comparableOf).sort(compare);
  return (value) => {
    const found = sorted[bisect(sorted.length, (index) => compare(sorted[index] as Comparable, value) >= 0)];
    return found !== undefined && compare(found, value) === 0;
  };
}

function rangeTest(compare: CastRule['compare'], min: Bound | null, max: Bound | null): Test<Comparable> {
  const clears = (bound: Bound | null, sign: number, value: Comparable): boolean => {
    if (!bound) return true;
    const side = sign * compare(value, comparableOf(bound.value));
    return side > 0 || (side === 0 && bound.inclusive);
  };
  return (value) => clears(min, 1, value) && clears(max, -1, value);
}

/** Collating and parsing are slow, and most keys have only a few distinct texts. */
function rememberingText(test: Test<JsonValue>): Test<JsonValue> {
  const known = new Map<string, boolean>();
  return (value) => {
    if (typeof value !== 'string') return test(value);
    let passes = known.get(value);
    if (passes === undefined) {
      passes = test(value);
      if (known.size < MOST_REMEMBERED) known.set(value, passes);
    }
    return passes;
  };
}
