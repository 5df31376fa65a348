import type { CacheCounts, RowCache } from '../../model/row-cache.ts';
import type { RedisLink } from './redis-link.ts';

const MAX_ENTRY_LENGTH = 2 ** 20;

/** Nothing is kept in the process, so a write through one replica is in the very next read through another. */
export class RedisRowCache implements RowCache {
  readonly counts: CacheCounts = { hit: 0, miss: 0 };
  readonly isShared = true;
  readonly #link: RedisLink;
  readonly #database: string;
  readonly #maxAgeMs: number;

  /** `database` names the source of the rows and what is public there, since two sites send the same SQL. */
  constructor(link: RedisLink, database: string, maxAgeSeconds: number) {
    this.#link = link;
    this.#database = database;
    this.#maxAgeMs = maxAgeSeconds * 1000;
  }

  async rows<Row>(name: string, load: () => Promise<Row[]>): Promise<Row[]> {
    if (this.#maxAgeMs === 0) return load();
    const key = this.#link.key(`rows:${this.#database}:${name}`);
    const found = await this.#link.attempt((redis) => redis.mget(this.#link.generationKey, key));
    const [generation, entry] = found ?? [];
    if (generation && entry?.startsWith(generation)) {
      this.counts.hit++;
      return JSON.parse(entry.slice(generation.length)) as Row[];
    }

    this.counts.miss++;
    // Redis has been emptied, or has evicted the key.
    if (found && !generation) await this.clear();
    const start = performance.now();
    const rows = await load();
    const timeLeft = Math.floor(this.#maxAgeMs - (performance.now() - start));
    const text = generation ? generation + JSON.stringify(rows) : '';
    if (text && text.length <= MAX_ENTRY_LENGTH && timeLeft > 0)
      void this.#link.attempt((redis) => redis.set(key, text, 'PX', timeLeft));
    return rows;
  }

  clear(): Promise<void> {
    return this.#link.outdateRows();
  }
}
