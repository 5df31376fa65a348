import { comparePrecedence, type FilePost } from '../file-post.ts';

/** Thousands of files can share a name, such as README.md, so no step but finding the best looks at them all. */
class Rivals {
  readonly #byPath = new Map<string, FilePost>();
  #best: FilePost | undefined;

  get size(): number {
    return this.#byPath.size;
  }

  get best(): FilePost | undefined {
    this.#best ??= [...this.#byPath.values()].reduce((a, b) => (comparePrecedence(a, b) < 0 ? a : b));
    return this.#best;
  }

  add(post: FilePost): this {
    this.#byPath.set(post.sourcePath, post);
    if (this.#best && comparePrecedence(post, this.#best) < 0) this.#best = post;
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
  readonly #sole = new Map<Key, FilePost>();
  readonly #contested = new Map<Key, Rivals>();
  readonly #keyOf: (post: FilePost) => Key;

  constructor(keyOf: (post: FilePost) => Key) {
    this.#keyOf = keyOf;
  }

  /** Answers with the other posts that may have won or lost something by it. */
  move(leaving: readonly FilePost[], arriving: readonly FilePost[]): FilePost[] {
    const affected = this.#winnersOver(arriving);
    for (const post of leaving) this.#remove(post);
    for (const post of arriving) {
      const challenged = this.#add(post);
      if (challenged) affected.push(challenged);
    }
    return affected.concat(this.#winnersOver(leaving));
  }

  /** For a post that has arrived. */
  holds(post: FilePost): boolean {
    const rivals = this.#rivalsOf(post);
    return !rivals || rivals.best?.sourcePath === post.sourcePath;
  }

  #rivalsOf(post: FilePost): Rivals | undefined {
    return this.#contested.size === 0 ? undefined : this.#contested.get(this.#keyOf(post));
  }

  #winnersOver(posts: readonly FilePost[]): FilePost[] {
    return this.#contested.size === 0 ? [] : posts.flatMap((post) => this.#rivalsOf(post)?.best ?? []);
  }

  /** Answers with the post that had the key to itself until now. */
  #add(post: FilePost): FilePost | undefined {
    if (this.#rivalsOf(post)?.add(post)) return undefined;
    const key = this.#keyOf(post);
    const known = this.#sole.get(key);
    if (known) {
      this.#sole.delete(key);
      this.#contested.set(key, new Rivals().add(known).add(post));
    } else {
      this.#sole.set(key, post);
    }
    return known;
  }

  #remove(post: FilePost): void {
    const rivals = this.#rivalsOf(post);
    if (!rivals) this.#sole.delete(this.#keyOf(post));
    else if (rivals.remove(post).size === 0) this.#contested.delete(this.#keyOf(post));
  }
}
