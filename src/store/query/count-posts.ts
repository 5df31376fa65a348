import { type Facet, FacetCounter } from '../../model/query/facets.ts';
import { NEWEST_FIRST } from '../../model/query/order.ts';
import { elementsOf, textOf } from '../../util/json.ts';
import { byOrder, indexOf } from '../indexes.ts';
import { candidatesFor, sift } from './candidates.ts';
import type { Selection } from './selection.ts';

/** Gathering a candidate costs about as much as testing this many posts. */
const GATHER_COST = 3;

export function countPosts(selection: Selection): number {
  const { snapshot, filter, matches } = selection;
  if (!matches) return indexOf(snapshot, byOrder(filter, NEWEST_FIRST)).entries.length;
  return snapshot.remember(`count ${selection.name}`, () => {
    let count = 0;
    forEachRow(selection, () => count++);
    return count;
  });
}

export function countValues(selection: Selection, key: string): readonly Facet[] {
  const { snapshot } = selection;
  const count = (): Facet[] => {
    const { decode } = snapshot.table.layout;
    const counter = new FacetCounter();
    const valuesOf = snapshot.rows.valuesOf(key);
    forEachRow(selection, (row) => {
      const values = decode ? valuesOf(row).map(decode) : valuesOf(row);
      counter.addPost(values.some(Array.isArray) ? elementsOf(values) : values);
    });
    return counter.list();
  };
  const bytesOf = (facets: readonly Facet[]): number =>
    facets.reduce((total, { value }) => total + 64 + textOf(value).length, 0);
  return snapshot.remember(`values ${selection.name} ${key}`, count, bytesOf);
}

/** How many of the posts have each key. */
export function countMetaKeys(selection: Selection): ReadonlyMap<string, number> {
  const { snapshot } = selection;
  const count = (): Map<string, number> => {
    const keys = snapshot.rows.metaKeys.items;
    const [counts, lastRows] = [new Uint32Array(keys.length), new Int32Array(keys.length).fill(-1)];
    forEachRow(selection, (row) =>
      snapshot.rows.someKey(row, (id) => {
        if (lastRows[id] !== row) (counts[id] as number)++;
        lastRows[id] = row;
      }),
    );
    return new Map(keys.flatMap((key, id) => (counts[id] ? [[key, counts[id]]] : [])));
  };
  return snapshot.remember(`keys ${selection.name}`, count, (counts) => 64 * counts.size);
}

function forEachRow(selection: Selection, visit: (row: number) => void): void {
  const { snapshot, isInScope, matches } = selection;
  const candidates = candidatesFor(selection);
  if (candidates && candidates.size * GATHER_COST < snapshot.size) {
    for (const row of sift(selection, candidates)) visit(row);
    return;
  }
  let misses = 0;
  snapshot.forEach((row) => {
    if (!isInScope(row)) return;
    if (matches?.(row) ?? true) visit(row);
    else misses++;
  });
  selection.noteWaste(misses);
}
