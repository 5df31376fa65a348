import { LRUCache } from 'lru-cache';
import type { PostRef } from '../model/post.ts';
import { decodeSlug } from '../model/slug.ts';
import type { JsonValue } from '../util/json.ts';
import { type Collation, DEFAULT_COLLATION } from './collation.ts';
import { Column } from './column.ts';
import { HashIndex } from './hash-index.ts';
import { IndexCache } from './index-cache.ts';
import { Rows, type StoredPost } from './rows.ts';

export type Lookup = PostRef['by'] | 'primary';

export interface Layout<Own extends StoredPost> {
  /** What tells one post from another. The global ID's key unless given. */
  primaryKey?(post: Own): string | number;
  /** The source's own properties to keep. Each holds JSON. */
  readonly fields?: readonly string[];
  readonly collation?: Collation;
  /** What a lookup by slug goes by. The percent-decoded slug unless given. */
  slugKey?(post: Own): string;
  /** For a source whose filters compare other values than it serves: what a stored meta value stands for. */
  decode?(stored: JsonValue): JsonValue;
  /** For the same: the post that a row stands for. */
  revive?(stored: Own): Own;
}

/** How far a table had come at some moment. Nothing is ever erased, so that is all it takes to read it as it was. */
export interface Mark {
  readonly added: number;
  readonly removed: number;
}

interface KeyedRows<Own> {
  keyOf(post: Own): string | number;
  readonly index: HashIndex;
}

const POST_CACHE_BYTES = 8 * 2 ** 20;
/** A post's objects take about this many times its row. */
const OBJECT_FACTOR = 4;
const NOT_REMOVED = 0xffffffff;

/** Rows, which of them were removed and when, and the ways to find them. */
export class Table<Own extends StoredPost = StoredPost> {
  readonly layout: Layout<Own>;
  readonly rows: Rows<Own>;
  readonly indexes = new IndexCache();
  /** The rows that were removed, in that order. */
  readonly removals = new Column(Uint32Array);
  /** How many live rows each scope has. */
  readonly scopeCounts: number[] = [];
  liveBytes = 0;
  deadBytes = 0;
  /** Each row's place among the removals. */
  readonly #removedAt = new Column(Uint32Array);
  readonly #lookups: Record<Lookup, KeyedRows<Own>>;
  readonly #allLookups: readonly KeyedRows<Own>[];
  readonly #posts = new LRUCache<number, StoredPost>({ maxSize: POST_CACHE_BYTES });

  constructor(layout: Layout<Own>) {
    const { primaryKey = (post) => post.key, slugKey = decodedSlug, fields = [], collation } = layout;
    const by = (keyOf: KeyedRows<Own>['keyOf']): KeyedRows<Own> => ({ keyOf, index: new HashIndex() });
    this.layout = layout;
    this.rows = new Rows(fields, collation ?? DEFAULT_COLLATION);
    this.#lookups = {
      primary: by(primaryKey),
      number: by((post) => post.databaseId),
      key: by((post) => post.key),
      slug: by(slugKey),
      uri: by((post) => post.uri ?? post.databaseId),
    };
    this.#allLookups = Object.values(this.#lookups);
  }

  get mark(): Mark {
    return { added: this.rows.length, removed: this.removals.length };
  }

  add(post: Own): number {
    const row = this.rows.add(post);
    this.#removedAt.push(NOT_REMOVED);
    for (const { keyOf, index } of this.#allLookups) index.add(index.hashOf(keyOf(post)));
    this.#count(row, 1);
    return row;
  }

  remove(row: number): void {
    this.#removedAt.data[row] = this.removals.push(row);
    for (const { index } of this.#allLookups) index.remove(row);
    this.#count(row, -1);
    this.deadBytes += this.rows.bytes.data[row] as number;
  }

  has(row: number, { added, removed }: Mark): boolean {
    return row < added && (this.#removedAt.data[row] as number) >= removed;
  }

  /** The same object for as long as the post is in use, so that loaders can tell that they have it. */
  post(row: number): Own {
    let post = this.#posts.get(row) as Own | undefined;
    if (!post) {
      post = this.rows.read(row);
      post = this.layout.revive?.(post) ?? post;
      this.#posts.set(row, post, { size: OBJECT_FACTOR * (this.rows.bytes.data[row] as number) });
    }
    return post;
  }

  find(by: Lookup, key: string | number, mark: Mark = this.mark): number[] {
    const { keyOf, index } = this.#lookups[by];
    const hash = index.hashOf(key);
    const rows = index.rowsWith(hash);
    for (let place = mark.removed; place < this.removals.length; place++) {
      const row = this.removals.data[place] as number;
      if (index.hashes.data[row] === hash) rows.push(row);
    }
    return rows.length === 0 ? rows : rows.filter((row) => row < mark.added && keyOf(this.post(row)) === key);
  }

  /** The rows that are there at `mark` and not at `other`, whichever came first. */
  rowsOnlyAt(mark: Mark, other: Mark): number[] {
    const rows = Array.from(this.removals.data.subarray(mark.removed, other.removed));
    for (let row = other.added; row < mark.added; row++) rows.push(row);
    return rows.filter((row) => this.has(row, mark));
  }

  #count(row: number, step: 1 | -1): void {
    const scope = this.rows.scopeIds.data[row] as number;
    this.scopeCounts[scope] = (this.scopeCounts[scope] ?? 0) + step;
    this.liveBytes += step * (this.rows.bytes.data[row] as number);
  }
}

function decodedSlug({ slug }: StoredPost): string {
  return slug.includes('%') ? decodeSlug(slug) : slug;
}
