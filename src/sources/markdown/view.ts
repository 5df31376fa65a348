import type { Meta } from '../../model/meta.ts';
import type { Body, Media, PostRef } from '../../model/post.ts';
import type { Facet } from '../../model/query/facets.ts';
import type { Hit, PostFilter, PostQuery, Window } from '../../model/query/post-query.ts';
import type { Audience, Overrides, SourceView } from '../../model/source.ts';
import type { Taxonomy, Term, TermRef } from '../../model/term.ts';
import type { User, UserRef } from '../../model/user.ts';
import { compareNamed, type Named } from '../../util/text.ts';
import type { Bodies } from './bodies.ts';
import { allTerms, allUsers, completeAuthor, findTerm, findUser } from './directory.ts';
import { comparePrecedence, type FilePost } from './file-post.ts';
import { lookupIndex, lookupKey, metaKeyCounts, termIndex, typeCounts } from './index/indexes.ts';
import type { Snapshot } from './index/snapshot.ts';
import { overridesOf } from './overrides.ts';
import { countPosts, countValues } from './query/count-posts.ts';
import { listPosts } from './query/list-posts.ts';
import type { Search } from './query/search.ts';
import { Selection } from './query/selection.ts';

/** One snapshot behind the interface that all sources share. Only bodies come from the disk. */
export class MarkdownView implements SourceView<FilePost> {
  readonly kind = 'FILE';
  readonly #snapshot: Snapshot;
  readonly #bodies: Bodies;
  readonly #search: Search;

  constructor(snapshot: Snapshot, bodies: Bodies, search: Search) {
    this.#search = search;
    this.#snapshot = snapshot;
    this.#bodies = bodies;
  }

  get overrides(): Overrides {
    return overridesOf(this.#snapshot);
  }

  async findPosts(refs: readonly PostRef[]): Promise<FilePost[][]> {
    return refs.map((ref) =>
      lookupIndex(this.#snapshot, ref.by).postsOf(lookupKey(ref)).sort(comparePrecedence),
    );
  }

  async listPosts(query: PostQuery, window: Window): Promise<Hit[]> {
    return listPosts(await this.#select(query.filter), query.order, window);
  }

  async countPosts(filter: PostFilter): Promise<number> {
    return countPosts(await this.#select(filter));
  }

  async countValues(filter: PostFilter, key: string): Promise<readonly Facet[]> {
    return countValues(await this.#select(filter), key);
  }

  knownTypes(audience: Audience): string[] {
    return [...typeCounts(this.#snapshot, audience).keys()];
  }

  mayHaveType(): boolean {
    return true;
  }

  async listTypes(audience: Audience): Promise<string[]> {
    return this.knownTypes(audience);
  }

  async countMetaKeys(type: string, audience: Audience): Promise<ReadonlyMap<string, number>> {
    return metaKeyCounts(this.#snapshot, type, audience);
  }

  async loadMeta(posts: readonly FilePost[]): Promise<Meta[]> {
    return posts.map((post) => post.meta);
  }

  async loadUris(posts: readonly FilePost[]): Promise<string[]> {
    return posts.map((post) => post.uri);
  }

  async findMedia(ids: readonly number[]): Promise<null[]> {
    return ids.map(() => null);
  }

  async loadSettings(): Promise<null> {
    return null;
  }

  loadBodies(posts: readonly FilePost[]): Promise<(Body | null)[]> {
    return Promise.all(posts.map((post) => this.#bodies.load(post)));
  }

  async loadAuthors(posts: readonly FilePost[]): Promise<(User | null)[]> {
    return posts.map((post) => post.author && completeAuthor(this.#snapshot, post.author));
  }

  async loadTerms(posts: readonly FilePost[]): Promise<(readonly Term[])[]> {
    return posts.map((post) => post.terms);
  }

  async loadImages(posts: readonly FilePost[]): Promise<(Media | null)[]> {
    return posts.map((post) => post.image);
  }

  async findUsers(refs: readonly UserRef[], audience: Audience): Promise<(User | null)[]> {
    return refs.map((ref) => findUser(this.#snapshot, ref, audience));
  }

  async listUsers(audience: Audience, after: Named | null, limit: number): Promise<User[]> {
    const users = allUsers(this.#snapshot, audience);
    return (after ? users.filter((user) => compareNamed(user, after) > 0) : users).slice(0, limit);
  }

  async findTerms(
    taxonomy: Taxonomy,
    refs: readonly TermRef[],
    audience: Audience,
  ): Promise<(Term | null)[]> {
    return refs.map((ref) => findTerm(this.#snapshot, taxonomy, ref, audience));
  }

  async listTerms(taxonomy: Taxonomy, audience: Audience): Promise<readonly Term[]> {
    return allTerms(this.#snapshot, taxonomy, audience);
  }

  async countTerms(taxonomy: Taxonomy, slugs: readonly string[]): Promise<number[]> {
    const index = termIndex(this.#snapshot, taxonomy, 'public');
    return slugs.map((slug) => index.endOf(slug) - index.startOf(slug));
  }

  async #select(filter: PostFilter): Promise<Selection> {
    const found = filter.search && (await this.#search.find(this.#snapshot, filter.search));
    return new Selection(this.#snapshot, filter, found);
  }
}
