import { LRUCache } from 'lru-cache';
import type { SortedIndex } from './sorted-index.ts';

const MOST_BYTES = 32 * 2 ** 20;
/** Whatever the size of the site, and however many terms or values each post has. */
const LEAST_INDEXES = 16;
const MOST_INDEXES = 256;
const WASTE_BYTES = 2 ** 20;

/** An index, and the version of its table that it lists. */
export interface Cached {
  readonly index: SortedIndex;
  readonly mark: { readonly added: number; readonly removed: number };
}

/** A table's indexes, which all of its snapshots share. A change touches none: each catches up when it is next used. */
export class IndexCache {
  bytes = 0;
  readonly #indexes = new LRUCache<string, Cached>({
    max: MOST_INDEXES,
    dispose: (cached, name) => {
      this.bytes -= bytesOf(name, cached);
    },
  });
  /** For each index that is not there, how many steps it would have saved. */
  readonly waste = new LRUCache<string, number>({
    maxSize: WASTE_BYTES,
    sizeCalculation: (_, name) => 100 + 2 * name.length,
  });

  get(name: string): Cached | undefined {
    return this.#indexes.get(name);
  }

  set(name: string, cached: Cached): void {
    this.#indexes.set(name, cached);
    this.bytes += bytesOf(name, cached);
    this.waste.delete(name);
    while (this.bytes > MOST_BYTES && this.#indexes.size > LEAST_INDEXES) this.#indexes.pop();
  }

  /** Whether an index of this many rows would push another out. */
  isFullFor(rows: number): boolean {
    const { size } = this.#indexes;
    return size >= MOST_INDEXES || (size >= LEAST_INDEXES && this.bytes + 8 * rows > MOST_BYTES);
  }
}

/** With the filter that its name spells, which the index holds on to. */
function bytesOf(name: string, { index }: Cached): number {
  return 1000 + 20 * name.length + index.entries.byteLength;
}
