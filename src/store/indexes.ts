import type { Cast, CastRule, Comparable } from '../model/query/casts.ts';
import { castOf, type Order, type OrderTerm, SORT_LENGTH, type SortValue } from '../model/query/order.ts';
import type { PostFilter } from '../model/query/post-query.ts';
import type { Audience } from '../model/source.ts';
import { elementsOf, isJsonList } from '../util/json.ts';
import { compareExact } from '../util/text.ts';
import { unpackMoment } from './packing.ts';
import type { Rows, Scope, StoredPost } from './rows.ts';
import { isKnownTo, type Snapshot } from './snapshot.ts';
import { ENTRY_STEP, type IndexSpec, SortedIndex, type SortKey } from './sorted-index.ts';

type AnyRows = Rows<StoredPost>;

/** An index by name, and how to make it. What it keeps must not hold on to a snapshot. */
export interface IndexPlan {
  readonly name: string;
  readonly build: (snapshot: Snapshot) => SortedIndex;
}

/** Placing a changed row costs about as much as sorting this many from scratch. */
const UPDATE_COST = 50;

export function indexOf(snapshot: Snapshot, { name, build }: IndexPlan): SortedIndex {
  const { table, mark } = snapshot;
  const cached = table.indexes.get(name);
  const distance = cached
    ? Math.abs(mark.added - cached.mark.added) + Math.abs(mark.removed - cached.mark.removed)
    : 0;
  if (cached && distance === 0) return cached.index;
  const index =
    cached && distance < Math.max(100, snapshot.size / UPDATE_COST)
      ? cached.index.update(table.rowsOnlyAt(cached.mark, mark), table.rowsOnlyAt(mark, cached.mark))
      : build(snapshot);
  table.indexes.set(name, { index, mark });
  return index;
}

function planOf(name: string, specOf: (rows: AnyRows) => IndexSpec): IndexPlan {
  return { name, build: (snapshot) => SortedIndex.build(specOf(snapshot.rows), snapshot) };
}

export function scopeTest(rows: AnyRows, { types, statuses }: PostFilter): (row: number) => boolean {
  const passes = ({ type, status }: Scope): boolean =>
    (types?.includes(type) ?? true) && (statuses?.includes(status) ?? true);
  const known: boolean[] = [];
  return (row) => {
    const id = rows.scopeIds.data[row] as number;
    known[id] ??= passes(rows.scopeOf(row));
    return known[id];
  };
}

/** The posts of a filter's types and statuses, in an order that does not depend on a search. */
export function byOrder({ types, statuses }: PostFilter, order: Order): IndexPlan {
  return planOf(JSON.stringify([types, statuses, order]), (rows) => {
    const isInScope = scopeTest(rows, { types, statuses });
    return { timesListed: (row) => Number(isInScope(row)), keys: order.map((term) => sortKey(rows, term)) };
  });
}

export function sortKey(rows: AnyRows, term: OrderTerm, relevanceOf?: (row: number) => number): SortKey {
  const { read, compare } = rows.collation.casts[castOf(term)];
  const common = { compare, descending: term.descending };
  switch (term.field) {
    case 'id': {
      const idOf = (row: number): number => rows.ids.data[row] as number;
      return { ...common, read: idOf, readNumber: idOf };
    }
    case 'date':
    case 'modified': {
      const column = rows[term.field];
      const readNumber = (row: number): number => column.data[row] as number;
      return { ...common, read: (row) => unpackMoment(readNumber(row)), readNumber };
    }
    case 'relevance':
      return { ...common, read: relevanceOf ?? (() => 0) };
    case 'title':
    case 'slug': {
      const textOf = (row: number): string | null =>
        term.field === 'slug' ? rows.slugOf(row) : rows.titleOf(row);
      return { ...common, read: (row) => sortValue(textOf(row), read) };
    }
    case 'meta': {
      const valuesOf = rows.valuesOf(term.key);
      const readFirst = (row: number): SortValue => {
        const [first = null] = valuesOf(row);
        return sortValue((isJsonList(first) ? elementsOf(first)[0] : first) ?? null, read);
      };
      return { ...common, read: readFirst };
    }
  }
}

function sortValue<Given>(given: Given | null, read: (given: Given) => SortValue): SortValue {
  const value = given === null ? null : read(given);
  if (typeof value !== 'string' || value.length <= SORT_LENGTH) return value;
  return [...value.slice(0, 2 * SORT_LENGTH)].slice(0, SORT_LENGTH).join('');
}

/** Each post under each of its labels, and then by ID. */
function byLabel(
  name: string,
  audience: Audience,
  labelsIn: (rows: AnyRows) => (row: number) => readonly Comparable[],
  compare: SortKey['compare'] = compareExact,
): IndexPlan {
  return planOf(`${audience} ${name}`, (rows) => {
    const readLabels = labelsIn(rows);
    // A row's entries are mostly read one after another.
    let last = { row: -1, labels: [] as readonly Comparable[] };
    const labelsOf = (row: number): readonly Comparable[] => {
      if (row !== last.row) last = { row, labels: readLabels(row) };
      return last.labels;
    };
    const read = (entry: number): SortValue => labelsOf(entry >>> 0)[Math.floor(entry / ENTRY_STEP)] ?? null;
    const idOf = (entry: number): number => rows.ids.data[entry >>> 0] as number;
    return {
      timesListed: (row) => (isKnownTo(audience, rows.scopeOf(row)) ? labelsOf(row).length : 0),
      keys: [
        { read, compare, descending: false },
        { read: idOf, readNumber: idOf, compare: compareExact, descending: false },
      ],
    };
  });
}

/** The posts that have a meta key, whatever its value. */
export function byMetaKey(key: string): IndexPlan {
  return byLabel(`has ${key}`, 'staff', (rows) => {
    const hasKey = rows.someValue(key, () => true);
    return (row) => (hasKey(row) ? [0] : []);
  });
}

export function byMetaValue(key: string, cast: Cast, { read, compare }: CastRule): IndexPlan {
  const labelsIn = (rows: AnyRows): ((row: number) => Comparable[]) => {
    const valuesOf = rows.valuesOf(key);
    return (row) =>
      elementsOf(valuesOf(row))
        .map(read)
        .filter((value) => value !== null);
  };
  return byLabel(`${cast} ${key}`, 'staff', labelsIn, compare);
}

export function byTerm(taxonomy: string, audience: Audience): IndexPlan {
  return byLabel(
    `term ${taxonomy}`,
    audience,
    (rows) => (row) =>
      rows
        .termsOf(row)
        .filter((term) => term.taxonomy === taxonomy)
        .map((term) => term.slug),
  );
}

export function byAuthor(audience: Audience): IndexPlan {
  return byLabel('author', audience, (rows) => (row) => {
    const author = rows.authorOf(row);
    return author ? [author.slug] : [];
  });
}
