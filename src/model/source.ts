import type { JsonValue } from '../util/json.ts';
import type { Named } from '../util/text.ts';
import type { Meta } from './meta.ts';
import type { MetaWrite } from './meta-change.ts';
import type { Body, Media, Post, PostRef, SourceKind } from './post.ts';
import type { Facet } from './query/facets.ts';
import type { Hit, PostFilter, PostQuery, Window } from './query/post-query.ts';
import type { Taxonomy, Term, TermRef } from './term.ts';
import type { User, UserRef } from './user.ts';

/** How much of a source a caller may learn about. The site decides; a source only obeys. */
export type Audience = 'public' | 'staff';

/** What has the meta: a post, or else a user. Only its source and a post's type matter. */
export interface KeyHolder {
  readonly source: SourceKind;
  readonly type?: string;
}

/** Who a source reads for. A source that caches what it reads keeps only what its viewer may see. */
export interface Viewer {
  readonly audience: Audience;
  canSeeKey(holder: KeyHolder, key: string): boolean;
  canSeeRow(holder: KeyHolder, key: string, value: JsonValue): boolean;
}

export interface Settings {
  readonly title: string | null;
  readonly description: string | null;
  readonly url: string | null;
}

/** The types and slugs of one source's posts, which override the posts of the same type and slug in the next source. */
export interface Overrides {
  countOf(type: string): number;
  slugsOf(type: string): readonly string[];
  hides(type: string, slug: string): boolean;
}

export interface Source {
  readonly kind: SourceKind;
  /** Grows whenever an answer may change. Absent when the source can change unseen. */
  readonly version?: number;
  /** The source as it is now. A request keeps one view from start to end. */
  view(viewer: Viewer, overrides?: Overrides): SourceView;
  /** Atomic, durable, and in every later view. Answers whether anything changed. */
  writeMeta(holder: Post | User, write: MetaWrite): Promise<boolean>;
  /** Forgets what it has cached. */
  purge(): Promise<void>;
  isReady(): Promise<boolean>;
  close(): Promise<void>;
}

/** Each method that takes a list answers in the same order, at a cost that does not grow with the list. */
export interface SourceView<Own extends Post = Post> {
  readonly kind: SourceKind;

  readonly overrides?: Overrides;

  /** For each reference, the posts of any status that answer to it, the one that wins a clash first. */
  findPosts(refs: readonly PostRef[]): Promise<Own[][]>;
  listPosts(query: PostQuery, window: Window): Promise<Hit[]>;
  countPosts(filter: PostFilter): Promise<number>;
  /** How many of the posts have each value of a key, in no order. */
  countValues(filter: PostFilter, key: string): Promise<readonly Facet[]>;
  /** The types that it is known to have, at no cost. */
  knownTypes(audience: Audience): readonly string[];
  /** False only if no edit could give the source such a post. Then lists of that type leave it out. */
  mayHaveType(type: string): boolean;
  listTypes(audience: Audience): Promise<string[]>;
  /** How many posts of a type have each key. */
  countMetaKeys(type: string, audience: Audience): Promise<ReadonlyMap<string, number>>;

  /** Given keys, it may leave out the rows of others. */
  loadMeta(posts: readonly Own[], keys?: readonly string[]): Promise<Meta[]>;
  loadUris(posts: readonly Own[]): Promise<string[]>;
  loadBodies(posts: readonly Own[]): Promise<(Body | null)[]>;
  loadAuthors(posts: readonly Own[]): Promise<(User | null)[]>;
  loadTerms(posts: readonly Own[]): Promise<(readonly Term[])[]>;
  loadImages(posts: readonly Own[]): Promise<(Media | null)[]>;

  /** Null for an attachment that was uploaded to a post that the viewer may not see. */
  findMedia(ids: readonly number[]): Promise<(Media | null)[]>;
  loadSettings(): Promise<Settings | null>;

  findUsers(refs: readonly UserRef[], audience: Audience): Promise<(User | null)[]>;
  /** By name, then ID. */
  listUsers(audience: Audience, after: Named | null, limit: number): Promise<User[]>;

  findTerms(taxonomy: Taxonomy, refs: readonly TermRef[], audience: Audience): Promise<(Term | null)[]>;
  listTerms(taxonomy: Taxonomy, audience: Audience): Promise<readonly Term[]>;
  /** The number of published posts under each slug. */
  countTerms(taxonomy: Taxonomy, slugs: readonly string[]): Promise<number[]>;
}
