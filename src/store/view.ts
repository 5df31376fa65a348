import type { PostRef } from '../model/post.ts';
import type { Facet } from '../model/query/facets.ts';
import type { Hit, PostFilter, PostQuery, Window } from '../model/query/post-query.ts';
import { decodeSlug } from '../model/slug.ts';
import type { Audience, Overrides, PostQueries, SourceView } from '../model/source.ts';
import { type Profiles, termsIn, usersIn } from './directory.ts';
import { countMetaKeys, countPosts, countValues } from './query/count-posts.ts';
import { listPosts } from './query/list-posts.ts';
import { type LoadTexts, search } from './query/search.ts';
import { type Exclusion, findRows, Selection } from './query/selection.ts';
import type { StoredPost } from './rows.ts';
import type { Snapshot } from './snapshot.ts';

export interface ViewOptions<Own extends StoredPost> {
  /** For searches. Without it, they look in titles and excerpts. */
  readonly loadTexts?: LoadTexts<Own>;
  /** Of posts that answer to one name, which comes first. */
  readonly precedence?: (a: Own, b: Own) => number;
  /** The primary keys of posts that answer to a reference after those that have it as their own name. */
  readonly fallbacks?: (ref: PostRef) => readonly string[];
  readonly profiles?: Profiles;
  readonly exclusion?: Exclusion | undefined;
}

/** All that a source gets by keeping its posts in a store. */
export function storeView<Own extends StoredPost>(
  snapshot: Snapshot<Own>,
  audience: Audience,
  options: ViewOptions<Own> = {},
): Required<Pick<SourceView<Own>, 'posts' | 'users' | 'terms' | 'overrides'>> {
  return {
    posts: new StoreQueries(snapshot, audience, options),
    users: usersIn(snapshot, audience, options.profiles),
    terms: termsIn(snapshot, audience),
    overrides: overridesOf(snapshot),
  };
}

export class StoreQueries<Own extends StoredPost> implements PostQueries<Own> {
  readonly #snapshot: Snapshot<Own>;
  readonly #audience: Audience;
  readonly #options: ViewOptions<Own>;

  constructor(snapshot: Snapshot<Own>, audience: Audience, options: ViewOptions<Own>) {
    this.#snapshot = snapshot;
    this.#audience = audience;
    this.#options = options;
  }

  async findPosts(refs: readonly PostRef[]): Promise<Own[][]> {
    const { table } = this.#snapshot;
    const { precedence = (a, b) => a.databaseId - b.databaseId, fallbacks } = this.#options;
    const postsOf = (rows: readonly number[]): Own[] => rows.map((row) => table.post(row));
    return refs.map((ref) => [
      ...postsOf(findRows(this.#snapshot, ref)).sort(precedence),
      ...postsOf((fallbacks?.(ref) ?? []).flatMap((key) => this.#snapshot.find('primary', key))),
    ]);
  }

  async listPosts({ filter, order }: PostQuery, window: Window): Promise<Hit[]> {
    return listPosts(await this.#select(filter), order, window);
  }

  async countPosts(filter: PostFilter): Promise<number> {
    return countPosts(await this.#select(filter));
  }

  async countValues(filter: PostFilter, key: string): Promise<readonly Facet[]> {
    return countValues(await this.#select(filter), key);
  }

  async countMetaKeys(filter: PostFilter): Promise<ReadonlyMap<string, number>> {
    return countMetaKeys(await this.#select(filter));
  }

  knownTypes(audience: Audience): string[] {
    return [...this.#snapshot.typeCounts(audience).keys()];
  }

  async listTypes(): Promise<string[]> {
    return this.knownTypes(this.#audience);
  }

  async #select(filter: PostFilter): Promise<Selection> {
    const { loadTexts = async (posts) => posts.map(() => '') } = this.#options;
    const found = filter.search && (await search(this.#snapshot, filter.search, loadTexts));
    return new Selection(this.#snapshot, filter, found, this.#options.exclusion);
  }
}

/** Drafts count too: a post that was moved to a file and then withdrawn must not come back from the database. */
function overridesOf(snapshot: Snapshot): Overrides {
  const { rows } = snapshot;
  const slugsOf = (type: string): string[] => {
    const slugs: string[] = [];
    snapshot.forEach((row) => {
      if (rows.scopeOf(row).type === type) slugs.push(decodeSlug(rows.slugOf(row)));
    });
    return slugs;
  };
  return {
    countOf: (type) => snapshot.typeCounts('staff').get(type) ?? 0,
    slugsOf: (type) =>
      snapshot.remember(
        `slugs ${type}`,
        () => slugsOf(type),
        (slugs) => 64 * slugs.length,
      ),
    hides: (type, slug) => snapshot.find('slug', slug).some((row) => rows.scopeOf(row).type === type),
  };
}
