import { comparePrecedence, type FilePost, type Rival } from './file-post.ts';

/** Thousands of files can share a name, such as README.md, so no step but finding the winner looks at them all. */
class Rivals {
  readonly #byPath = new Map<string, Rival>();
  #winner: Rival | undefined;

  get size(): number {
    return this.#byPath.size;
  }

  get winner(): string {
    this.#winner ??= [...this.#byPath.values()].reduce((a, b) => (comparePrecedence(a, b) < 0 ? a : b));
    return this.#winner.sourcePath;
  }

  add({ sourcePath, status, date }: Rival): this {
    const rival = { sourcePath, status, date };
    this.#byPath.set(sourcePath, rival);
    if (this.#winner && comparePrecedence(rival, this.#winner) < 0) this.#winner = rival;
    return this;
  }

  remove({ sourcePath }: Rival): this {
    this.#byPath.delete(sourcePath);
    if (this.#winner?.sourcePath === sourcePath) this.#winner = undefined;
    return this;
  }
}

/** The numbers, keys or URIs that more than one post wants. A name that only one wants is found in the store. */
export class Clashes<Name> {
  readonly #rivals = new Map<Name, Rivals>();
  /** The clashes that have changed, each with the path that had won it. */
  readonly #changed = new Map<Name, string>();
  readonly #wantedBy: (post: FilePost) => Name;
  readonly #holdersOf: (name: Name) => readonly FilePost[];

  constructor(wantedBy: (post: FilePost) => Name, holdersOf: (name: Name) => readonly FilePost[]) {
    this.#wantedBy = wantedBy;
    this.#holdersOf = holdersOf;
  }

  /** Before the post is stored. */
  add(post: FilePost): void {
    const name = this.#wantedBy(post);
    if (this.#changing(name)?.add(post)) return;
    const holder = this.#holdersOf(name).find((other) => this.#wantedBy(other) === name);
    if (!holder) return;
    this.#rivals.set(name, new Rivals().add(holder).add(post));
    if (!this.#changed.has(name)) this.#changed.set(name, holder.sourcePath);
  }

  remove(post: FilePost): void {
    const name = this.#wantedBy(post);
    if (this.#changing(name)?.remove(post).size === 0) this.#rivals.delete(name);
  }

  isContested(post: FilePost): boolean {
    return this.#rivals.size > 0 && this.#rivals.has(this.#wantedBy(post));
  }

  isWonBy(post: FilePost): boolean {
    return (this.#rivals.get(this.#wantedBy(post))?.winner ?? post.sourcePath) === post.sourcePath;
  }

  /** The paths of the posts that may have won or lost something since this was last asked. */
  takeAffected(): string[] {
    const paths = [...this.#changed].flatMap(([name, before]) => [
      before,
      this.#rivals.get(name)?.winner ?? before,
    ]);
    this.#changed.clear();
    return paths;
  }

  #changing(name: Name): Rivals | undefined {
    const rivals = this.#rivals.size === 0 ? undefined : this.#rivals.get(name);
    if (rivals && !this.#changed.has(name)) this.#changed.set(name, rivals.winner);
    return rivals;
  }
}
