import { compareClaims, type FilePost } from '../file-post.ts';

/** Thousands of files can share a name, such as README.md, so no step but finding the best looks at them all. */
class Rivals {
  readonly #byPath = new Map<string, FilePost>();
  #best: FilePost | undefined;

  get size(): number {
    return this.#byPath.size;
  }

  get best(): FilePost | undefined {
    this.#best ??= [...this.#byPath.values()].reduce((a, b) => (compareClaims(a, b) < 0 ? a : b));
    return this.#best;
  }

  add(post: FilePost): this {
    this.#byPath.set(post.sourcePath, post);
    if (this.#best && compareClaims(post, this.#best) < 0) this.#best = post;
    return this;
  }

  remove(post: FilePost): this {
    this.#byPath.delete(post.sourcePath);
    if (this.#best?.sourcePath === post.sourcePath) this.#best = undefined;
    return this;
  }
}

/** The posts that want each number, identity or URI. Nearly all have one claimant, which needs no list. */
export class Claims<Key> {
  readonly #claimants = new Map<Key, FilePost | Rivals>();
  readonly #keyOf: (post: FilePost) => Key;

  constructor(keyOf: (post: FilePost) => Key) {
    this.#keyOf = keyOf;
  }

  add(post: FilePost): void {
    const key = this.#keyOf(post);
    const known = this.#claimants.get(key);
    if (known instanceof Rivals) known.add(post);
    else this.#claimants.set(key, known ? new Rivals().add(known).add(post) : post);
  }

  remove(post: FilePost): void {
    const key = this.#keyOf(post);
    const known = this.#claimants.get(key);
    if (known instanceof Rivals && known.size > 1) known.remove(post);
    else this.#claimants.delete(key);
  }

  /** The path of the post that has what this post wants. */
  holder(post: FilePost): string | undefined {
    const known = this.#claimants.get(this.#keyOf(post));
    return (known instanceof Rivals ? known.best : known)?.sourcePath;
  }

  holds(post: FilePost): boolean {
    return this.holder(post) === post.sourcePath;
  }
}
