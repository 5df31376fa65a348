import { isDeepStrictEqual } from 'node:util';
import { type JsonValue, textOf } from '../util/json.ts';
import { badInput, PostmetaError } from './errors.ts';
import type { AcfField } from './fields/acf-field.ts';
import type { Field } from './fields/field.ts';
import { readNumber } from './query/casts.ts';

export type MetaChange = { readonly key: string } & (
  | { readonly kind: 'add'; readonly value: JsonValue; readonly unique: boolean }
  | { readonly kind: 'update'; readonly value: JsonValue; readonly only?: JsonValue | undefined }
  | { readonly kind: 'delete'; readonly only?: JsonValue | undefined }
  | { readonly kind: 'increment'; readonly by: number; readonly start?: JsonValue | undefined }
);

/** What to do to one key's rows, which are known by their position among them. */
export interface RowEdits {
  readonly replaced: ReadonlyMap<number, JsonValue>;
  readonly removed: ReadonlySet<number>;
  readonly added: readonly JsonValue[];
}

/**
 * Decides on the edits once a source has locked the rows. Null when nothing would differ.
 * A source that does not keep every value as it is given says, with `asStored`, what it would read back.
 */
export type EditRows = (
  rows: readonly JsonValue[],
  asStored?: (value: JsonValue) => JsonValue,
) => RowEdits | null;

/** A change as a source gets it, once the site has admitted it. */
export interface MetaWrite {
  readonly change: MetaChange;
  readonly editRows: EditRows;
  /** What is declared of the key. */
  readonly field: Field | undefined;
  readonly acfFields: readonly AcfField[];
}

export const NO_EDITS: RowEdits = { replaced: new Map(), removed: new Set(), added: [] };

/** The rules of WordPress's `add_metadata`, `update_metadata` and `delete_metadata`. */
export function editsFor(change: MetaChange, rows: readonly JsonValue[]): RowEdits | null {
  const positionsOf = (only: JsonValue | undefined): number[] =>
    rows.flatMap((row, position) => (only === undefined || isSameValue(row, only) ? [position] : []));

  switch (change.kind) {
    case 'add':
      return change.unique && rows.length > 0 ? null : { ...NO_EDITS, added: [change.value] };
    case 'update': {
      if (rows.length === 0) return { ...NO_EDITS, added: [change.value] };
      const differing = positionsOf(change.only).filter(
        (position) => !isSameValue(rows[position] ?? null, change.value),
      );
      return differing.length === 0
        ? null
        : { ...NO_EDITS, replaced: new Map(differing.map((position) => [position, change.value])) };
    }
    case 'delete': {
      const removed = new Set(positionsOf(change.only));
      return removed.size === 0 ? null : { ...NO_EDITS, removed };
    }
    case 'increment': {
      const sum = incremented(change.key, rows[0] ?? change.start ?? null, change.by);
      if (rows.length === 0) return { ...NO_EDITS, added: [sum] };
      return change.by === 0 ? null : { ...NO_EDITS, replaced: new Map([[0, sum]]) };
    }
  }
}

/** The change with each of its values converted. */
export function withValues(
  change: MetaChange,
  convert: (value: JsonValue, role: 'value' | 'only') => JsonValue,
): MetaChange {
  return {
    ...change,
    ...('value' in change && { value: convert(change.value, 'value') }),
    ...('only' in change && change.only !== undefined && { only: convert(change.only, 'only') }),
  };
}

export function applyEdits(rows: readonly JsonValue[], { replaced, removed, added }: RowEdits): JsonValue[] {
  const updated = rows.map((row, position) =>
    replaced.has(position) ? (replaced.get(position) ?? null) : row,
  );
  return [...updated.filter((_, position) => !removed.has(position)), ...added];
}

function isSameValue(a: JsonValue, b: JsonValue): boolean {
  return typeof a === 'object' || typeof b === 'object' ? isDeepStrictEqual(a, b) : textOf(a) === textOf(b);
}

/** Text that spells a number stays text. An empty value counts as 0. */
function incremented(key: string, row: JsonValue, by: number): JsonValue {
  if (row === null || row === '') return by;
  // `007` is a code, and adding to it would lose its zeros.
  const [, fraction] = /^-?(?:0|[1-9]\d*)(?:\.(\d{1,15}))?$/.exec(textOf(row)) ?? [null, null];
  const number = readNumber(row);
  if (number === null || fraction === null) {
    throw new PostmetaError(
      'BAD_USER_INPUT',
      `The value of ${JSON.stringify(key)} is not a number, so it cannot be incremented.`,
    );
  }
  if (Math.max(Math.abs(number), Math.abs(number + by)) > Number.MAX_SAFE_INTEGER)
    throw badInput('by', 'would take the value beyond what a number holds exactly');
  const sum = (number + by).toFixed(fraction?.length ?? 0);
  return typeof row === 'string' ? sum : Number(sum);
}
