import { LRUCache } from 'lru-cache';
import type { SortedIndex } from './sorted-index.ts';

const LEAST_BYTES = 32 * 2 ** 20;
/** Room for sixteen indexes of every row, whatever the size of the site. */
const BYTES_PER_ROW = 128;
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
    const room = Math.max(LEAST_BYTES, BYTES_PER_ROW * cached.mark.added);
    while (this.bytes > room && this.#indexes.size > 1) this.#indexes.pop();
  }
}

/** With the filter that its name spells, which the index holds on to. */
function bytesOf(name: string, { index }: Cached): number {
  return 1000 + 20 * name.length + index.entries.byteLength;
}
