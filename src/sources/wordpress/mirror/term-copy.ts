import type { TermCondition } from '../../../model/query/post-query.ts';
import type { Term } from '../../../model/term.ts';
import { compareNamed } from '../../../util/text.ts';
import { type Context, groupBy } from '../context.ts';
import { slugForms } from '../sql/expressions.ts';
import { selectTerms, slugsNamedBy, type TermRow, toTerm } from '../terms.ts';
import { checksumOf, texts } from './checksums.ts';

const CHECKSUM = checksumOf(
  't.term_id',
  'tt.term_taxonomy_id',
  'tt.parent',
  ...texts('t.name', 't.slug', 'tt.taxonomy'),
);

/** All terms of the model's taxonomies, at one moment. A post refers to each by its `term_taxonomy_id`. */
export class TermCopy {
  readonly checksum: number | undefined;
  readonly #rows: readonly TermRow[];
  readonly #byId: ReadonlyMap<number, TermRow>;
  readonly #bySlug: ReadonlyMap<string, readonly TermRow[]>;
  readonly #children: ReadonlyMap<number, readonly TermRow[]>;

  constructor(rows: readonly TermRow[] = [], checksum?: number) {
    this.checksum = checksum;
    this.#rows = rows;
    this.#byId = new Map(rows.map((row) => [row.term_taxonomy_id, row]));
    this.#bySlug = groupBy(rows, (row) => row.slug.toLowerCase());
    this.#children = groupBy(rows, (row) => row.parent);
  }

  /** Answers with itself when nothing has changed. */
  async refreshed(context: Context): Promise<TermCopy> {
    const terms = selectTerms(context, ...context.model.taxonomies.keys());
    const [row] = await context.run(terms.clearSelect().select(CHECKSUM.as('checksum')));
    return row?.checksum === this.checksum ? this : new TermCopy(await context.run(terms), row?.checksum);
  }

  /** Whether it only adds terms to an earlier copy. */
  extends(earlier: TermCopy): boolean {
    return earlier.#rows.every(
      (row) => JSON.stringify(row) === JSON.stringify(this.#byId.get(row.term_taxonomy_id)),
    );
  }

  withIds(ids: readonly number[]): Term[] {
    return ids
      .flatMap((id) => this.#byId.get(id) ?? [])
      .map(toTerm)
      .sort(compareNamed);
  }

  /** The terms that satisfy a condition, as `hasTerm` finds them in SQL. */
  idsFor(condition: TermCondition, isHierarchical: boolean): number[] {
    const isOwn = (row: TermRow): boolean => row.taxonomy === condition.taxonomy;
    const rows = new Set(
      slugForms(slugsNamedBy(condition)).flatMap((form) => this.#bySlug.get(form)?.filter(isOwn) ?? []),
    );
    // The set grows as children are met, and a cycle adds nothing to it.
    for (const { term_id: id } of condition.withChildren && isHierarchical ? rows : [])
      for (const child of this.#children.get(id)?.filter(isOwn) ?? []) rows.add(child);
    return Array.from(rows, (row) => row.term_taxonomy_id);
  }
}
