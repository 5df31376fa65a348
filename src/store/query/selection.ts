import type { PostRef } from '../../model/post.ts';
import type { PostFilter } from '../../model/query/post-query.ts';
import { decodeSlug, normalizeUri, slugify } from '../../model/slug.ts';
import { type IndexPlan, indexOf, scopeTest } from '../indexes.ts';
import { packMoment } from '../packing.ts';
import type { Rows, StoredPost } from '../rows.ts';
import type { Snapshot } from '../snapshot.ts';
import type { SortedIndex } from '../sorted-index.ts';
import { metaTest } from './meta-test.ts';
import type { Found } from './search.ts';

export type RowTest = (row: number) => boolean;

/** Rows that no query finds. Its name changes whenever they may. */
export interface Exclusion {
  readonly name: string;
  readonly has: RowTest;
}

/** The posts of one snapshot that a filter finds. */
export class Selection {
  readonly snapshot: Snapshot;
  readonly filter: PostFilter;
  /** Present when the filter has a search. */
  readonly found: Found | undefined;
  /** Present when the filter names its posts by ID or slug. */
  readonly named: ReadonlySet<number> | undefined;
  /** Types and statuses, by which the ordered indexes are already split. */
  readonly isInScope: RowTest;
  /** All the rest of the filter. Null when there is no more to it. */
  readonly matches: RowTest | null;
  readonly #missing = new Set<string>();
  readonly #exclusion: Exclusion | undefined;
  #hasBuilt = false;

  constructor(snapshot: Snapshot, filter: PostFilter, found: Found | undefined, exclusion?: Exclusion) {
    const rowsOf = (refs: readonly PostRef[] | undefined): Set<number> | undefined =>
      refs && new Set(refs.flatMap((ref) => findRows(snapshot, ref)));
    // A store has no revisions.
    const [ids, excluded] = [
      rowsOf(filter.revisionsOf === undefined ? filter.ids : []),
      rowsOf(filter.excludedIds),
    ];
    const slugs = rowsOf(filter.slugs?.map((value) => ({ by: 'slug', value })));
    this.snapshot = snapshot;
    this.filter = filter;
    this.found = found;
    this.#exclusion = exclusion;
    this.named = ids ?? slugs;
    this.isInScope = scopeTest(snapshot.rows, filter);
    this.matches = allOf([
      found && ((row) => found.grades[row] !== 0),
      ids && ((row) => ids.has(row)),
      slugs && ((row) => slugs.has(row)),
      excluded && ((row) => !excluded.has(row)),
      contentTest(snapshot.rows, filter),
      exclusion && ((row) => !exclusion.has(row)),
    ]);
  }

  /** The same for selections of one snapshot that find the same posts. */
  get name(): string {
    return JSON.stringify([this.filter, this.#exclusion?.name]);
  }

  /**
   * An index that only saves time is built once doing without has taken as many steps as building does.
   * So however many indexes the queries want, they never cost much more than looking at every row.
   */
  optionalIndex(plan: IndexPlan, stepsToBuild: number): SortedIndex | undefined {
    const { indexes } = this.snapshot.table;
    if (!indexes.get(plan.name)) {
      const isDue = !this.#hasBuilt && (indexes.waste.get(plan.name) ?? 0) > stepsToBuild;
      if (!isDue) return void this.#missing.add(plan.name);
      this.#hasBuilt = true;
    }
    return indexOf(this.snapshot, plan);
  }

  /** Takes how many rows were looked at in vain, and shares them among the indexes that were missed. */
  noteWaste(steps: number): void {
    const { waste } = this.snapshot.table.indexes;
    for (const name of this.#missing) waste.set(name, (waste.get(name) ?? 0) + steps / this.#missing.size);
  }
}

export function findRows(snapshot: Snapshot, ref: PostRef): number[] {
  if (ref.by === 'slug') return snapshot.find('slug', decodeSlug(ref.value));
  return snapshot.find(ref.by, ref.by === 'uri' ? normalizeUri(ref.value) : ref.value);
}

/** The parts of a filter that hold for a row whatever the snapshot, so that an index can keep the test. */
export function contentTest(rows: Rows<StoredPost>, filter: PostFilter): RowTest | null {
  const { authorId, authorSlugs = [], terms = [], meta } = filter;
  const [earliest, latest] = [packMoment(filter.earliest), packMoment(filter.latest)];
  return allOf([
    authorId ? (row) => rows.authorOf(row)?.databaseId === authorId : null,
    ...authorSlugs.map(slugify).map(
      (slug): RowTest =>
        (row) =>
          rows.authorOf(row)?.slug === slug,
    ),
    ...terms.map(({ taxonomy, slugs }): RowTest => {
      const wanted = new Set(slugs.map(slugify));
      return (row) => rows.termsOf(row).some((term) => term.taxonomy === taxonomy && wanted.has(term.slug));
    }),
    filter.earliest ? (row) => (rows.date.data[row] as number) >= earliest : null,
    filter.latest ? (row) => (rows.date.data[row] as number) <= latest : null,
    meta && metaTest(rows, meta),
  ]);
}

function allOf(given: readonly (RowTest | null | undefined)[]): RowTest | null {
  const tests = given.filter((test) => typeof test === 'function');
  return tests.length > 1 ? (row) => tests.every((test) => test(row)) : (tests[0] ?? null);
}
