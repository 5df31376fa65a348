import type { JsonValue } from '../util/json.ts';
import type { Named } from '../util/text.ts';
import type { Notice } from './changes.ts';
import type { Meta } from './meta.ts';
import type { MetaWrite } from './meta-change.ts';
import type { KeyHolder, Node } from './node.ts';
import type { Body, Media, Post, PostRef, SourceKind } from './post.ts';
import type { Facet } from './query/facets.ts';
import type { Hit, PostFilter, PostQuery, Window } from './query/post-query.ts';
import type { Term, TermRef } from './term.ts';
import type { User, UserRef } from './user.ts';

/** How much of a source a caller may learn about. The site decides; a source only obeys. */
export type Audience = 'public' | 'staff';

/** Who a source reads for. A source that caches what it reads keeps only what its viewer may see. */
export interface Viewer {
  readonly audience: Audience;
  canSeeKey(holder: KeyHolder, key: string): boolean;
  canSeeRow(holder: KeyHolder, key: string, value: JsonValue): boolean;
}

/** What the site needs to know of a source. It goes by these, and never by which source it is. */
export interface SourceTraits {
  readonly kind: SourceKind;
  /** Assigned IDs are positive numbers. Derived ones are negative, come with a text key, and may be given unsigned. */
  readonly ids: 'assigned' | 'derived';
  /** Whether people write it to be published, so that its stored text and its meta need not be exposed first. */
  readonly isPublicByDefault: boolean;
  /** How titles and excerpts are written, and whether meta is stored as text in many rows. */
  readonly format: 'plain' | 'wordpress';
  /** The only post types that it can have. Absent for any. */
  readonly types?: readonly string[];
}

/** A source must describe itself and give views. It is read-only without `writeMeta`, and the rest is to follow changes. */
export interface Source {
  readonly traits: SourceTraits;
  /** The source as it is now. A request keeps one view from start to end. */
  view(viewer: Viewer, overrides?: Overrides): SourceView;
  /** Atomic, durable, and in every later view. Answers with what to tell other replicas, or null if nothing changed. */
  writeMeta?(node: Node, write: MetaWrite): Promise<Notice | null>;

  /** Grows whenever an answer may change. Absent when the source can change unseen. */
  readonly version?: number | undefined;
  /** Takes any notice from another replica, and ignores those of other sources. */
  hear?(notice: Notice): Promise<void>;
  /** Forgets what it has cached. */
  purge?(): Promise<void>;
  isReady?(): Promise<boolean>;
  close?(): Promise<void>;
}

/** Each method that takes a list answers in the same order, at a cost that does not grow with the list. */
export interface SourceView<Own extends Post = Post> {
  readonly traits: SourceTraits;
  readonly posts: PostQueries<Own>;
  readonly users: UserDirectory;
  readonly terms: TermDirectory;
  /** A part that has no loader is on the post itself. */
  readonly parts: PartLoaders<Own>;
  readonly overrides?: Overrides;
  /** Null for an attachment that was uploaded to a post that the viewer may not see. */
  findMedia?(ids: readonly number[]): Promise<(Media | null)[]>;
  loadSettings?(): Promise<Settings>;
}

export interface PostQueries<Own extends Post = Post> {
  /** For each reference, the posts of any status that answer to it, the one that wins a clash first. */
  findPosts(refs: readonly PostRef[]): Promise<Own[][]>;
  listPosts(query: PostQuery, window: Window): Promise<Hit[]>;
  countPosts(filter: PostFilter): Promise<number>;
  /** How many of the posts have each value of a key, in no order. */
  countValues(filter: PostFilter, key: string): Promise<readonly Facet[]>;
  /** How many of the posts, which are of one type, have each key. */
  countMetaKeys(filter: PostFilter): Promise<ReadonlyMap<string, number>>;
  /** The types that it is known to have, at no cost. */
  knownTypes(audience: Audience): readonly string[];
  listTypes(): Promise<readonly string[]>;
}

export interface UserDirectory {
  find(refs: readonly UserRef[]): Promise<(User | null)[]>;
  /** By name, then ID. */
  list(after: Named | null, limit: number): Promise<readonly User[]>;
}

export interface TermDirectory {
  find(taxonomy: string, refs: readonly TermRef[]): Promise<(Term | null)[]>;
  /** By name, then ID. */
  list(taxonomy: string): Promise<readonly Term[]>;
  /** The number of published posts under each slug. */
  count(taxonomy: string, slugs: readonly string[]): Promise<number[]>;
}

/** What is not needed to list a post. */
export interface PostParts {
  readonly meta: Meta;
  readonly uri: string;
  readonly body: Body | null;
  readonly author: User | null;
  readonly terms: readonly Term[];
  readonly image: Media | null;
}

/** The loader of meta may be given keys, and may then leave out the rows of others. */
export type PartLoaders<Own extends Post = Post> = {
  readonly [Part in keyof PostParts]?: {
    load(posts: readonly Own[], keys?: readonly string[]): Promise<readonly PostParts[Part][]>;
  }['load'];
};

/** The types and slugs of one source's posts, which override the posts of the same type and slug in the next. */
export interface Overrides {
  countOf(type: string): number;
  slugsOf(type: string): readonly string[];
  hides(type: string, slug: string): boolean;
}

export interface Settings {
  readonly title: string | null;
  readonly description: string | null;
  readonly url: string | null;
}
