import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { Body } from '../../../model/post.ts';
import type { RowCache } from '../../../model/row-cache.ts';
import type { Overrides, PostParts, SourceView } from '../../../model/source.ts';
import { MemoryRowCache } from '../memory-row-cache.ts';
import type { DatabasePost } from '../posts.ts';
import type { MirrorPost } from './mirror-post.ts';

/** A visitor's view by SQL, through a cache if given. */
export type SqlView = (cache: RowCache | null, overrides?: Overrides) => SourceView<DatabasePost>;

const BODY_BYTES = 32 * 2 ** 20;
const PART_BYTES = 8 * 2 ** 20;

/** What the mirror does not hold. It is read by SQL when it is asked for, and kept until it changes. */
export class OnDemand {
  readonly #sqlView: SqlView;
  /** Whether anything has been read since it was emptied. */
  isUsed = false;
  readonly #rows: RowCache;
  /** By ID and checksum, so that an edit outdates one body and no other. */
  readonly #bodies = new LRUCache<string, Body>({
    maxSize: BODY_BYTES,
    sizeCalculation: ({ text }) => 200 + 2 * text.length,
  });
  readonly #parts: LRUCache<string, { value: unknown }>;
  readonly #onOutdated: (id: number) => void;
  #clearings = 0;

  constructor(sqlView: SqlView, maxAge: number, onOutdated: (id: number) => void) {
    this.#sqlView = sqlView;
    this.#onOutdated = onOutdated;
    this.#rows = new MemoryRowCache(maxAge);
    this.#parts = new LRUCache({
      maxSize: PART_BYTES,
      sizeCalculation: (part) => 200 + 2 * JSON.stringify(part).length,
    });
  }

  sql(overrides?: Overrides): SourceView<DatabasePost> {
    this.isUsed = true;
    return this.#sqlView(this.#rows, overrides);
  }

  /** URIs and images hang on other posts, terms and options, so any change empties them. */
  clear(): void {
    this.#clearings++;
    this.isUsed = false;
    this.#parts.clear();
    void this.#rows.clear();
  }

  async part<Part extends 'uri' | 'image'>(
    part: Part,
    posts: readonly MirrorPost[],
  ): Promise<PostParts[Part][]> {
    const clearings = this.#clearings;
    this.isUsed = true;
    const known = posts.map((post) => this.#parts.get(`${part} ${post.databaseId}`));
    const missing = posts.filter((_, index) => !known[index]);
    const loaded = (missing.length > 0 && (await this.#sqlView(null).parts[part]?.(missing))) || [];
    let next = 0;
    return posts.map((post, index) => {
      const entry = known[index] ?? { value: loaded[next++] };
      if (!known[index] && clearings === this.#clearings)
        this.#parts.set(`${part} ${post.databaseId}`, entry);
      return entry.value as PostParts[Part];
    });
  }

  async bodies(posts: readonly MirrorPost[], keeps = true): Promise<(Body | null)[]> {
    const keyOf = (post: MirrorPost): string => `${post.databaseId} ${post.bodyChecksum}`;
    const known = posts.map((post) => (post.bodyBytes === 0 ? null : this.#bodies.get(keyOf(post))));
    const missing = posts.filter((_, index) => known[index] === undefined);
    const loaded = (missing.length > 0 && (await this.#sqlView(null).parts.body?.(missing))) || [];
    let next = 0;
    return posts.map((post, index) => {
      if (known[index] !== undefined) return known[index];
      const body = loaded[next++] ?? null;
      if (!body || crc32(body.text) !== post.bodyChecksum) this.#onOutdated(post.databaseId);
      else if (keeps) this.#bodies.set(keyOf(post), body);
      return body;
    });
  }
}
