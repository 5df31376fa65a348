import { LRUCache } from 'lru-cache';
import type { CacheCounts, RowCache } from '../../model/row-cache.ts';

const CACHE_BYTES = 64 * 2 ** 20;

export class MemoryRowCache implements RowCache {
  readonly counts: CacheCounts = { hit: 0, miss: 0 };
  readonly isShared = false;
  readonly #maxAgeMs: number;
  readonly #rows = new LRUCache<string, unknown[]>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (rows) => 200 + 2 * JSON.stringify(rows).length,
    ttlResolution: 0,
  });
  /** Callers that want the same rows at the same time share one statement. */
  #loading = new Map<string, Promise<unknown[]>>();

  constructor(maxAgeSeconds: number) {
    this.#maxAgeMs = maxAgeSeconds * 1000;
  }

  rows<Row>(key: string, load: () => Promise<Row[]>): Promise<Row[]> {
    if (this.#maxAgeMs === 0) return load();
    const known = this.#rows.get(key) ?? this.#loading.get(key);
    this.counts[known ? 'hit' : 'miss']++;
    if (known) return Promise.resolve(known) as Promise<Row[]>;

    const loading = this.#loading;
    const start = performance.now();
    const rows = load()
      .then((loaded) => {
        if (loading === this.#loading) this.#rows.set(key, loaded, { ttl: this.#maxAgeMs, start });
        return loaded;
      })
      .finally(() => loading.delete(key));
    loading.set(key, rows);
    return rows;
  }

  async clear(): Promise<void> {
    this.#rows.clear();
    this.#loading = new Map();
  }
}
