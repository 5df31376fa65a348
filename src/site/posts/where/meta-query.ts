import { badInput } from '../../../model/errors.ts';
import { CASTS, type Cast, isNumeric, readBoolean, readNumber } from '../../../model/query/casts.ts';
import type { MetaClause, MetaCondition, Operand } from '../../../model/query/meta-condition.ts';
import { isJsonList, type JsonValue, textOf } from '../../../util/json.ts';
import { limited, type Optional } from './input.ts';

export const COMPARISONS = [
  'EQUAL_TO',
  'NOT_EQUAL_TO',
  'GREATER_THAN',
  'GREATER_THAN_OR_EQUAL_TO',
  'LESS_THAN',
  'LESS_THAN_OR_EQUAL_TO',
  'LIKE',
  'NOT_LIKE',
  'IN',
  'NOT_IN',
  'BETWEEN',
  'NOT_BETWEEN',
  'EXISTS',
  'NOT_EXISTS',
] as const;
export const META_TYPES = [
  'CHAR',
  'BINARY',
  'NUMERIC',
  'SIGNED',
  'UNSIGNED',
  'DECIMAL',
  'DATE',
  'DATETIME',
  'TIME',
] as const;

export type MetaType = (typeof META_TYPES)[number];

export interface MetaQuery
  extends Optional<{
    key: string;
    value: JsonValue;
    compare: (typeof COMPARISONS)[number];
    type: MetaType;
    relation: 'AND' | 'OR';
  }> {
  readonly metaArray?: readonly MetaQuery[] | null | undefined;
}

/** The cast of a key's registered field, if it has one. */
export type DeclaredCast = (key: string) => Cast | undefined;

const ARGUMENT = 'where.metaQuery';
const MAX_CLAUSES = 50;
const MAX_LEVELS = 5;

export function castFor(type: MetaType): Cast {
  return type === 'NUMERIC' ? 'SIGNED' : type;
}

/** Undefined when there are only empty groups, which WordPress ignores too. */
export function toMetaCondition(root: MetaQuery, declaredCast: DeclaredCast): MetaCondition | undefined {
  let clauses = 0;
  const convert = (query: MetaQuery, argument: string, level: number): MetaCondition | undefined => {
    if (typeof query.key === 'string') {
      if (query.metaArray) throw badInput(argument, 'takes either "key" or "metaArray", not both');
      if (++clauses > MAX_CLAUSES) throw badInput(ARGUMENT, `has more than ${MAX_CLAUSES} clauses`);
      return toClause(query, query.key, argument, declaredCast(query.key));
    }
    if ((query.value ?? null) !== null || (query.compare ?? 'EQUAL_TO') !== 'EQUAL_TO')
      throw badInput(`${argument}.key`, 'is required in a clause');
    if (level > MAX_LEVELS) throw badInput(ARGUMENT, `has more than ${MAX_LEVELS} levels`);
    const conditions = (query.metaArray ?? []).flatMap(
      (inner, index) => convert(inner, `${argument}.metaArray[${index}]`, level + 1) ?? [],
    );
    return conditions.length > 1
      ? { test: query.relation === 'OR' ? 'any' : 'all', conditions }
      : conditions[0];
  };
  return convert(root, ARGUMENT, 1);
}

function toClause(query: MetaQuery, key: string, parent: string, declared: Cast | undefined): MetaClause {
  const argument = `${parent}.value`;
  const compare = query.compare ?? 'EQUAL_TO';
  const value = query.value ?? null;
  const negated = compare.startsWith('NOT_');
  // A key with no value asks, in WordPress, whether the key exists.
  if (compare.endsWith('EXISTS') || (compare === 'EQUAL_TO' && value === null))
    return { key, negated, test: 'exists' };
  if (value === null) throw badInput(argument, `is required for ${compare}`);
  if (isJsonList(value) && !/IN$|BETWEEN$/.test(compare))
    throw badInput(argument, `is a list, which ${compare} does not take; use IN or BETWEEN`);

  const given = limited(argument, isJsonList(value) ? value : [value]);
  if (compare.endsWith('LIKE')) {
    return {
      key,
      negated,
      test: 'contains',
      text: String(toOperand(argument, 'BINARY', value)),
      exact: query.type === 'BINARY',
    };
  }
  if (compare.endsWith('BETWEEN') && given.length !== 2)
    throw badInput(argument, `must be a list of two bounds for ${compare}`);

  const usual = declared ?? (given.every((one) => typeof one === 'number') ? 'DECIMAL' : 'CHAR');
  const cast = query.type ? castFor(query.type) : usual;
  const values = given.map((one) => toOperand(argument, cast, one));
  if (!/BETWEEN|THAN/.test(compare)) return { key, negated, test: 'in', cast, values };

  const inclusive = !compare.endsWith('THAN');
  return {
    key,
    negated,
    test: 'range',
    cast,
    min: compare.startsWith('LESS') ? null : { value: values[0] as Operand, inclusive },
    max: compare.startsWith('GREATER') ? null : { value: values.at(-1) as Operand, inclusive },
  };
}

/** A bound keeps its fraction under NUMERIC and its time under DATE, as it does in MySQL. */
function toOperand(argument: string, cast: Cast, value: JsonValue): Operand {
  const refuse = (expected: string, found: string = JSON.stringify(value)): never => {
    throw badInput(argument, `must be ${expected}, but is ${found.slice(0, 80)}`);
  };
  // Not quoted, because it may be nested too deeply to be written out.
  if (typeof value === 'object')
    return refuse('text, a number or a boolean', isJsonList(value) ? 'a list' : value ? 'an object' : 'null');
  if (cast === 'BOOLEAN') return Number(readBoolean(value) ?? refuse('true or false'));
  if (isNumeric(cast))
    return readNumber(typeof value === 'string' ? value.trim() : value) ?? refuse('a number');
  if (cast === 'TIME') return CASTS.TIME.read(value) ?? refuse('a time such as 18:30:00');
  if (cast === 'DATE' || cast === 'DATETIME')
    return CASTS.DATETIME.read(value) ?? refuse('a date such as 2026-01-15');
  return typeof value === 'boolean' ? value : (CASTS[cast].read(value) ?? textOf(value));
}
