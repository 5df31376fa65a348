import { elementsOf, isJsonList, type JsonValue } from '../util/json.ts';

/**
 * An object's meta rows in order: row `i` is `keys[i]` and `values[i]`, and a key repeats once per row.
 * Two flat lists are several times smaller than a map, and objects with the same keys share `keys`.
 */
export interface Meta {
  readonly keys: readonly string[];
  readonly values: readonly JsonValue[];
}

export const NO_META: Meta = { keys: [], values: [] };

/** -1 for none. `indexOf` is several times slower, since it leaves compiled code for each key of the same length. */
function rowOf({ keys }: Meta, key: string, from: number): number {
  for (let row = from; row < keys.length; row++) if (keys[row] === key) return row;
  return -1;
}

export function hasRow(meta: Meta, key: string): boolean {
  return rowOf(meta, key, 0) !== -1;
}

export function firstRow(meta: Meta, key: string): JsonValue | undefined {
  const position = rowOf(meta, key, 0);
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

/** Tests whether any row of the key passes, or any element of a row that is a list. */
export function someElement(key: string, passes: (value: JsonValue) => boolean): (meta: Meta) => boolean {
  // Most posts share their list of keys with the last one, and so have the key in the same rows.
  let keys: Meta['keys'] | undefined;
  const rows: number[] = [];
  return (meta) => {
    if (meta.keys !== keys) {
      keys = meta.keys;
      rows.length = 0;
      for (let row = rowOf(meta, key, 0); row !== -1; row = rowOf(meta, key, row + 1)) rows.push(row);
    }
    for (const row of rows) {
      const value = meta.values[row] as JsonValue;
      if (isJsonList(value) ? elementsOf(value).some(passes) : passes(value)) return true;
    }
    return false;
  };
}
