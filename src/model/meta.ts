import type { JsonValue } from '../util/json.ts';

/**
 * An object's meta rows in order: row `i` is `keys[i]` and `values[i]`, and a key repeats once per row.
 * Two flat lists are several times smaller than a map.
 */
export interface Meta {
  readonly keys: readonly string[];
  readonly values: readonly JsonValue[];
}

export const NO_META: Meta = { keys: [], values: [] };

/** -1 for none. `indexOf` is several times slower, since it leaves compiled code for each key of the same length. */
function rowOf({ keys }: Meta, key: string): number {
  for (let row = 0; row < keys.length; row++) if (keys[row] === key) return row;
  return -1;
}

export function hasRow(meta: Meta, key: string): boolean {
  return rowOf(meta, key) !== -1;
}

export function firstRow(meta: Meta, key: string): JsonValue | undefined {
  const position = rowOf(meta, key);
  return position === -1 ? undefined : meta.values[position];
}

export function rowsOf(meta: Meta, key: string): JsonValue[] {
  return meta.values.filter((_, position) => meta.keys[position] === key);
}

export function rowsByKey(meta: Meta): Map<string, JsonValue[]> {
  const grouped = new Map<string, JsonValue[]>();
  meta.keys.forEach((key, position) => {
    const rows = grouped.get(key) ?? [];
    rows.push(meta.values[position] ?? null);
    grouped.set(key, rows);
  });
  return grouped;
}
