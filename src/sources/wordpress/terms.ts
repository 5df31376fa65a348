import { decodeHTMLStrict } from 'entities';
import { type SelectQueryBuilder, sql } from 'kysely';
import type { TermCondition } from '../../model/query/post-query.ts';
import { decodeSlug, slugify } from '../../model/slug.ts';
import type { Term, TermRef } from '../../model/term.ts';
import { compareNamed, compareText } from '../../util/text.ts';
import { type Context, groupBy, numbersIn, textsIn } from './context.ts';
import type { DatabasePost } from './posts.ts';
import { any, type Condition, collated, hasSlug, isIn } from './sql/expressions.ts';
import { db, type Schema } from './sql/tables.ts';

export interface TermRow {
  readonly term_id: number;
  readonly term_taxonomy_id: number;
  readonly name: string;
  readonly slug: string;
  readonly taxonomy: string;
  readonly parent: number;
}

type TermQuery = SelectQueryBuilder<
  Schema & { t: Schema['terms']; tt: Schema['term_taxonomy'] },
  't' | 'tt',
  TermRow
>;

export function selectTerms({ table }: Context, ...taxonomies: string[]): TermQuery {
  return db
    .selectFrom(table('terms as t'))
    .innerJoin(table('term_taxonomy as tt'), 'tt.term_id', 't.term_id')
    .select(['t.term_id', 'tt.term_taxonomy_id', 't.name', 't.slug', 'tt.taxonomy', 'tt.parent'])
    .where(isIn('tt.taxonomy', taxonomies));
}

export function toTerm({ term_id: id, name, slug, taxonomy }: TermRow): Term {
  return {
    kind: 'term',
    source: 'DATABASE',
    key: String(id),
    databaseId: id,
    taxonomy,
    name: decodeHTMLStrict(name),
    slug: decodeSlug(slug),
  };
}

export function loadTermRows(context: Context, taxonomy: string): Promise<TermRow[]> {
  return context.run(selectTerms(context, taxonomy));
}

export async function termsOfPosts(context: Context, posts: readonly DatabasePost[]): Promise<Term[][]> {
  const rows = await context.run(
    selectTerms(context, ...context.model.taxonomies.keys())
      .innerJoin(context.table('term_relationships as tr'), 'tr.term_taxonomy_id', 'tt.term_taxonomy_id')
      .select('tr.object_id')
      .where(
        isIn(
          'tr.object_id',
          posts.map((post) => post.databaseId),
        ),
      ),
  );
  const byPost = groupBy(rows, (row) => row.object_id);
  return posts.map((post) => (byPost.get(post.databaseId) ?? []).map(toTerm).sort(compareNamed));
}

export async function findTerms(
  context: Context,
  taxonomy: string,
  refs: readonly TermRef[],
): Promise<(Term | null)[]> {
  const names = textsIn(refs, 'name').flatMap((name) => [name, name.replaceAll('&', '&amp;')]);
  const named = any([
    isIn('t.term_id', numbersIn(refs)),
    hasSlug('t.slug', textsIn(refs, 'slug').map(decodeSlug)),
    isIn(collated(sql`t.name`), names),
  ]);
  const terms = (await context.run(selectTerms(context, taxonomy).where(named).orderBy('t.term_id'))).map(
    toTerm,
  );
  const answers = (term: Term, { by, value }: TermRef): boolean => {
    if (by === 'number') return term.databaseId === value;
    return by === 'name'
      ? compareText(term.name, value) === 0
      : term.slug.toLowerCase() === decodeSlug(value).toLowerCase();
  };
  return refs.map((ref) => terms.find((term) => answers(term, ref)) ?? null);
}

/** Like WordPress, it takes a name that spells the slug. */
export function slugsNamedBy({ slugs, withChildren }: TermCondition): string[] {
  return [...slugs, ...(withChildren ? slugs.map(slugify) : [])];
}

export function hasTerm(context: Context, condition: TermCondition): Condition {
  const { table } = context;
  const { taxonomy, withChildren } = condition;
  const named = selectTerms(context, taxonomy)
    .clearSelect()
    .select(['tt.term_id', 'tt.term_taxonomy_id'])
    .where(hasSlug('t.slug', slugsNamedBy(condition)));
  const family = db
    .withRecursive('family(term_id, term_taxonomy_id)', (inner) =>
      named.union(
        inner
          .selectFrom(table('term_taxonomy as child'))
          .innerJoin('family', 'family.term_id', 'child.parent')
          .select(['child.term_id', 'child.term_taxonomy_id'])
          .where('child.taxonomy', '=', taxonomy),
      ),
    )
    .selectFrom('family')
    .select('term_taxonomy_id');
  const wanted =
    withChildren && context.model.taxonomies.get(taxonomy)?.hierarchical
      ? family
      : named.clearSelect().select('tt.term_taxonomy_id');
  return sql`p.ID in ${db.selectFrom(table('term_relationships as tr')).select('tr.object_id').where('tr.term_taxonomy_id', 'in', wanted)}`;
}

/** How many of the posts that pass `isCounted` have each slug. */
export async function countTerms(
  context: Context,
  taxonomy: string,
  slugs: readonly string[],
  isCounted: Condition,
): Promise<number[]> {
  const rows = await context.run(
    selectTerms(context, taxonomy)
      .clearSelect()
      .innerJoin(context.table('term_relationships as tr'), 'tr.term_taxonomy_id', 'tt.term_taxonomy_id')
      .innerJoin(context.table('posts as p'), 'p.ID', 'tr.object_id')
      .select(['t.slug', sql<number>`count(distinct p.ID)`.as('count')])
      .where(hasSlug('t.slug', slugs))
      .where(isCounted)
      .groupBy('t.slug'),
  );
  const counts = new Map(rows.map(({ slug, count }) => [decodeSlug(slug).toLowerCase(), count]));
  return slugs.map((slug) => counts.get(slug.toLowerCase()) ?? 0);
}
