import type { Cast, Comparable } from './casts.ts';

/** A boolean stays one, because each source spells it as it stores it. */
export type Operand = Comparable | boolean;

export interface Bound {
  readonly value: Operand;
  readonly inclusive: boolean;
}

/**
 * Holds when any row of the key passes the test or, if `negated`, when any row fails it.
 * So only a negated `exists` holds for a post that lacks the key.
 */
export type MetaClause = { readonly key: string; readonly negated: boolean } & (
  | { readonly test: 'exists' }
  | { readonly test: 'contains'; readonly text: string; readonly exact: boolean }
  | { readonly test: 'in'; readonly cast: Cast; readonly values: readonly Operand[] }
  | { readonly test: 'range'; readonly cast: Cast; readonly min: Bound | null; readonly max: Bound | null }
);

export interface MetaGroup {
  readonly test: 'all' | 'any';
  /** Never empty. */
  readonly conditions: readonly MetaCondition[];
}

export type MetaCondition = MetaClause | MetaGroup;

export function keysIn(condition: MetaCondition | undefined): string[] {
  if (!condition) return [];
  return 'conditions' in condition ? condition.conditions.flatMap(keysIn) : [condition.key];
}

/** The parts that must each hold. */
export function requiredIn(condition: MetaCondition | undefined): MetaCondition[] {
  if (!condition) return [];
  return condition.test === 'all' ? condition.conditions.flatMap(requiredIn) : [condition];
}
