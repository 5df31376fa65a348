import type { Meta } from '../model/meta.ts';
import type { Post } from '../model/post.ts';
import type { SourceView } from '../model/source.ts';

/** For more than this, all rows are read. */
const MOST_KEYS = 32;

/** The meta keys that one batch reads. A page builder keeps megabytes under keys that no list asks for. */
export class WantedKeys {
  /** Null is all of them. */
  #keys: Set<string> | null = new Set();
  #isSent = false;

  readonly load = async (view: SourceView, posts: readonly Post[]): Promise<readonly Meta[]> => {
    this.#isSent = true;
    return view.parts.meta?.(posts, this.#keys ? [...this.#keys].sort() : undefined) ?? [];
  };

  /** Undefined asks for all keys. False when it is too late for this one. */
  include(key: string | undefined): boolean {
    if (this.#keys === null || (key !== undefined && this.#keys.has(key))) return true;
    if (this.#isSent) return false;
    if (key === undefined || this.#keys.add(key).size > MOST_KEYS) this.#keys = null;
    return true;
  }
}
