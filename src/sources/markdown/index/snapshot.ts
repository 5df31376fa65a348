import { LRUCache } from 'lru-cache';
import { compareExact } from '../../../util/text.ts';
import type { FilePost } from '../file-post.ts';
import type { FileProfile } from '../users.ts';
import { SortedList } from './sorted-list.ts';
import { Subsets } from './subsets.ts';

const INDEX_BYTES = 128 * 2 ** 20;
/** Every edit updates every index, so their number is bounded as well as their size. */
const INDEX_COUNT = 96;
const RESULT_BYTES = 16 * 2 ** 20;

/** Something derived from all posts that can follow an edit without looking at them all again. */
export interface Index {
  /** An estimate. */
  readonly bytes: number;
  update(removed: readonly FilePost[], added: readonly FilePost[]): Index;
}

/** One version of the folder, which never changes. Its indexes are built on first use and handed on to the next. */
export class Snapshot {
  /** How many came before it. */
  readonly number: number;
  readonly posts: SortedList<FilePost>;
  /** By slug. */
  readonly profiles: ReadonlyMap<string, FileProfile>;
  readonly subsets: Subsets;
  readonly #indexes = new LRUCache<string, Index>({
    max: INDEX_COUNT,
    maxSize: INDEX_BYTES,
    // An index that is too big is kept alone, rather than built again for every query.
    sizeCalculation: (index, name) => Math.min(INDEX_BYTES, index.bytes + 2 * name.length),
  });
  readonly #results = new LRUCache<string, { value: unknown }>({ maxSize: RESULT_BYTES });

  private constructor(
    number: number,
    posts: SortedList<FilePost>,
    profiles: ReadonlyMap<string, FileProfile>,
    subsets: Subsets,
  ) {
    this.subsets = subsets;
    this.number = number;
    this.posts = posts;
    this.profiles = profiles;
  }

  static empty(): Snapshot {
    const byPath = (a: FilePost, b: FilePost): number => compareExact(a.sourcePath, b.sourcePath);
    return new Snapshot(0, SortedList.from([], byPath), new Map(), new Subsets());
  }

  get indexBytes(): number {
    return this.#indexes.calculatedSize + this.subsets.bytes;
  }

  index<Kind extends Index>(name: string, build: (posts: readonly FilePost[]) => Kind): Kind {
    const known = this.#indexes.get(name);
    if (known) return known as Kind;
    const index = build(this.posts.slice());
    this.#indexes.set(name, index);
    return index;
  }

  /** Keeps an answer for as long as this version lasts. */
  remember<Value>(name: string, compute: () => Value, bytesOf: (value: Value) => number = () => 0): Value {
    const known = this.#results.get(name);
    if (known) return known.value as Value;
    const value = compute();
    this.#results.set(name, { value }, { size: 200 + 2 * name.length + bytesOf(value) });
    return value;
  }

  forgetResults(): void {
    this.#results.clear();
  }

  next(
    removed: readonly FilePost[],
    added: readonly FilePost[],
    profiles: ReadonlyMap<string, FileProfile>,
  ): Snapshot {
    // After a sweeping change it is cheaper to build again only what is still asked for.
    const isSweeping = removed.length + added.length > Math.max(1000, this.posts.size / 10);
    const subsets = isSweeping ? new Subsets() : this.subsets.update(removed, added);
    const next = new Snapshot(this.number + 1, this.posts.update(removed, added), profiles, subsets);
    if (isSweeping) return next;
    for (const name of this.#indexes.rkeys()) {
      next.#indexes.set(name, this.#indexes.peek(name)?.update(removed, added));
    }
    return next;
  }
}
