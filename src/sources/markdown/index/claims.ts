import { compareClaims, type FilePost } from '../file-post.ts';

/** The posts that want each number, or each identity. Nearly all have one claimant, which needs no list. */
export class Claims<Key> {
  readonly #claimants = new Map<Key, FilePost | FilePost[]>();
  readonly #keyOf: (post: FilePost) => Key;

  constructor(keyOf: (post: FilePost) => Key) {
    this.#keyOf = keyOf;
  }

  add(post: FilePost): void {
    const key = this.#keyOf(post);
    const known = this.#claimants.get(key);
    if (known === undefined) {
      this.#claimants.set(key, post);
      return;
    }
    // The best claim stays in front; the order of the rest does not matter.
    const rivals = Array.isArray(known) ? known : [known];
    const best = rivals[0] as FilePost;
    const wins = compareClaims(post, best) < 0;
    rivals.push(wins ? best : post);
    if (wins) rivals[0] = post;
    this.#claimants.set(key, rivals);
  }

  remove(post: FilePost): void {
    const key = this.#keyOf(post);
    const known = this.#claimants.get(key);
    const rivals = Array.isArray(known) ? known.filter((rival) => rival.sourcePath !== post.sourcePath) : [];
    if (rivals.length === 0) this.#claimants.delete(key);
    else this.#claimants.set(key, this.holds(post) ? rivals.sort(compareClaims) : rivals);
  }

  /** The path of the post that has what this post wants. */
  holder(post: FilePost): string | undefined {
    const known = this.#claimants.get(this.#keyOf(post));
    return (Array.isArray(known) ? known[0] : known)?.sourcePath;
  }

  holds(post: FilePost): boolean {
    return this.holder(post) === post.sourcePath;
  }
}
