import type { Meta } from '../../model/meta.ts';
import { type Body, type Media, type PostRef, PUBLISH } from '../../model/post.ts';
import type { Facet } from '../../model/query/facets.ts';
import type { Hit, PostFilter, PostQuery, Window } from '../../model/query/post-query.ts';
import type { Audience, Overrides, Settings, SourceView } from '../../model/source.ts';
import type { Taxonomy, Term, TermRef } from '../../model/term.ts';
import type { User, UserRef } from '../../model/user.ts';
import { compareNamed, type Named } from '../../util/text.ts';
import type { Context } from './context.ts';
import { findPosts } from './find-posts.ts';
import { findOverridden } from './overridden.ts';
import { loadUris } from './permalinks.ts';
import { findMedia, loadBodies, loadImages, loadMeta } from './post-parts.ts';
import { type DatabasePost, fromPosts } from './posts.ts';
import type { ListStatements } from './query/list-statements.ts';
import { countMetaKeys, countPosts, countValues, listPosts, listStatement } from './query/run-query.ts';
import { isReadable, whereOf } from './query/where.ts';
import { loadOptions } from './settings.ts';
import { all, type Condition } from './sql/expressions.ts';
import { countTerms, findTerms, loadTermRows, termsOfPosts, toTerm } from './terms.ts';
import { findUsers, listUsers, loadAuthors } from './users.ts';

/** The database behind the interface that all sources share. It runs no SQL until it is asked something. */
export class WordPressView implements SourceView<DatabasePost> {
  readonly kind = 'DATABASE';
  readonly #context: Context;
  readonly #overrides: Overrides | undefined;
  readonly #statements: ListStatements;
  #overridden: Promise<number[]> | undefined;

  constructor(context: Context, overrides: Overrides | undefined, statements: ListStatements) {
    this.#statements = statements;
    this.#context = context;
    this.#overrides = overrides;
  }

  findPosts(refs: readonly PostRef[]): Promise<DatabasePost[][]> {
    return findPosts(this.#context, refs, this.#overrides);
  }

  async listPosts(query: PostQuery, window: Window): Promise<Hit[]> {
    // Beside files, the statement also depends on which posts they hide.
    const key = this.#overrides ? undefined : JSON.stringify([query, window]);
    let statement = key === undefined ? undefined : this.#statements.get(key);
    if (!statement) {
      statement = listStatement(this.#context, query, await this.#where(query.filter), window);
      if (key !== undefined) this.#statements.set(key, statement);
    }
    return listPosts(this.#context, statement);
  }

  async countPosts(filter: PostFilter): Promise<number> {
    return countPosts(this.#context, await this.#where(filter));
  }

  async countValues(filter: PostFilter, key: string): Promise<readonly Facet[]> {
    return countValues(
      this.#context,
      all([await this.#where(filter), isReadable(this.#context, filter)]),
      key,
    );
  }

  knownTypes(): readonly string[] {
    return this.#context.types;
  }

  mayHaveType(type: string): boolean {
    return this.#context.types.includes(type);
  }

  async listTypes(audience: Audience): Promise<string[]> {
    const rows = await this.#context.run(
      fromPosts(this.#context)
        .select('p.post_type')
        .distinct()
        .where(await this.#where(seenBy(audience))),
    );
    return rows.map((row) => row.post_type);
  }

  async countMetaKeys(type: string, audience: Audience): Promise<ReadonlyMap<string, number>> {
    const filter = { ...seenBy(audience), types: [type] };
    return countMetaKeys(
      this.#context,
      type,
      all([await this.#where(filter), isReadable(this.#context, filter)]),
    );
  }

  loadMeta(posts: readonly DatabasePost[], keys?: readonly string[]): Promise<Meta[]> {
    return loadMeta(this.#context, posts, keys);
  }

  loadUris(posts: readonly DatabasePost[]): Promise<string[]> {
    return loadUris(this.#context, posts);
  }

  loadBodies(posts: readonly DatabasePost[]): Promise<(Body | null)[]> {
    return loadBodies(this.#context, posts);
  }

  loadAuthors(posts: readonly DatabasePost[]): Promise<(User | null)[]> {
    return loadAuthors(this.#context, posts);
  }

  loadTerms(posts: readonly DatabasePost[]): Promise<Term[][]> {
    return termsOfPosts(this.#context, posts);
  }

  loadImages(posts: readonly DatabasePost[]): Promise<(Media | null)[]> {
    return loadImages(this.#context, posts);
  }

  findMedia(ids: readonly number[]): Promise<(Media | null)[]> {
    return findMedia(this.#context, ids);
  }

  async loadSettings(): Promise<Settings> {
    const { blogname, blogdescription, siteurl } = await loadOptions(this.#context);
    return { title: blogname, description: blogdescription, url: siteurl };
  }

  findUsers(refs: readonly UserRef[], audience: Audience): Promise<(User | null)[]> {
    return findUsers(this.#context, refs, audience);
  }

  listUsers(audience: Audience, after: Named | null, limit: number): Promise<User[]> {
    return listUsers(this.#context, audience, after, limit);
  }

  findTerms(taxonomy: Taxonomy, refs: readonly TermRef[]): Promise<(Term | null)[]> {
    return findTerms(this.#context, taxonomy, refs);
  }

  async listTerms(taxonomy: Taxonomy): Promise<readonly Term[]> {
    return (await loadTermRows(this.#context, taxonomy)).map(toTerm).sort(compareNamed);
  }

  async countTerms(taxonomy: Taxonomy, slugs: readonly string[]): Promise<number[]> {
    return countTerms(this.#context, taxonomy, slugs, await this.#where(seenBy('public')));
  }

  async #where(filter: PostFilter): Promise<Condition> {
    this.#overridden ??= findOverridden(this.#context, this.#overrides);
    return whereOf(this.#context, filter, await this.#overridden);
  }
}

function seenBy(audience: Audience): PostFilter {
  return audience === 'staff' ? {} : { statuses: [PUBLISH], lockProtected: true };
}
