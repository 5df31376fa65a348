import type { FilePost } from '../file-post.ts';
import type { Index } from './snapshot.ts';
import { type Comparator, SortedList } from './sorted-list.ts';

export interface Entry<Key> {
  readonly key: Key;
  readonly post: FilePost;
}

export interface KeySpec<Key> {
  /** A post is listed once under each. They must differ from one another. */
  readonly keysOf: (post: FilePost) => readonly Key[];
  readonly compare: Comparator<Key>;
  /** A number that nearly always grows with the key. Sorting by it first spares most calls to `compare`. */
  readonly estimate?: ((key: Key) => number) | undefined;
  readonly bytesPerEntry?: number;
}

/** Ranks from `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Posts sorted by a key, so that equal keys and spans of keys are found, and counted, by bisection. */
export class KeyIndex<Key> implements Index {
  readonly entries: SortedList<Entry<Key>>;
  readonly #spec: KeySpec<Key>;

  private constructor(spec: KeySpec<Key>, entries: SortedList<Entry<Key>>) {
    this.#spec = spec;
    this.entries = entries;
  }

  static build<Key>(spec: KeySpec<Key>, posts: readonly FilePost[]): KeyIndex<Key> {
    const compare: Comparator<Entry<Key>> = (a, b) =>
      (a.key === b.key ? 0 : spec.compare(a.key, b.key)) || a.post.databaseId - b.post.databaseId;
    const entries = entriesOf(spec, posts);
    return new KeyIndex(
      spec,
      SortedList.from(spec.estimate ? roughlySorted(entries, spec.estimate) : entries, compare),
    );
  }

  get bytes(): number {
    return 500 + this.entries.size * (this.#spec.bytesPerEntry ?? 56);
  }

  update(removed: readonly FilePost[], added: readonly FilePost[]): KeyIndex<Key> {
    return new KeyIndex(
      this.#spec,
      this.entries.update(entriesOf(this.#spec, removed), entriesOf(this.#spec, added)),
    );
  }

  /** The same index, of only the posts that pass. */
  narrowed(passes: (post: FilePost) => boolean): KeyIndex<Key> {
    const { keysOf, ...rest } = this.#spec;
    return new KeyIndex(
      { ...rest, keysOf: (post) => (passes(post) ? keysOf(post) : []) },
      this.entries.filter(({ post }) => passes(post)),
    );
  }

  /** How many entries have a lesser key. */
  startOf(key: Key): number {
    return this.entries.rank((entry) => this.#spec.compare(entry.key, key) >= 0);
  }

  /** How many entries have a lesser or equal key. */
  endOf(key: Key): number {
    return this.entries.rank((entry) => this.#spec.compare(entry.key, key) > 0);
  }

  rangeOf(key: Key): Range {
    return { start: this.startOf(key), end: this.endOf(key) };
  }

  postsOf(key: Key): FilePost[] {
    return this.entries.slice(this.startOf(key), this.endOf(key)).map((entry) => entry.post);
  }

  firstOf(key: Key): FilePost | undefined {
    const entry = this.entries.at(this.startOf(key));
    return entry && this.#spec.compare(entry.key, key) === 0 ? entry.post : undefined;
  }

  distinctKeys(): Key[] {
    const keys: Key[] = [];
    for (let entry = this.entries.at(0); entry; entry = this.entries.at(this.endOf(entry.key)))
      keys.push(entry.key);
    return keys;
  }
}

function entriesOf<Key>(spec: KeySpec<Key>, posts: readonly FilePost[]): Entry<Key>[] {
  const entries: Entry<Key>[] = [];
  for (const post of posts) {
    for (const key of spec.keysOf(post)) entries.push({ key, post });
  }
  return entries;
}

function roughlySorted<Key>(entries: readonly Entry<Key>[], estimate: (key: Key) => number): Entry<Key>[] {
  const estimates = new Float64Array(entries.map(({ key }) => estimate(key)));
  return entries
    .map((_, index) => index)
    .sort((a, b) => (estimates[a] as number) - (estimates[b] as number))
    .map((index) => entries[index] as Entry<Key>);
}
