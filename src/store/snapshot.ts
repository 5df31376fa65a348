import { LRUCache } from 'lru-cache';
import { PUBLISH } from '../model/post.ts';
import type { Audience } from '../model/source.ts';
import type { Rows, Scope, StoredPost } from './rows.ts';
import type { Lookup, Mark, Table } from './table.ts';

const RESULT_BYTES = 16 * 2 ** 20;

/** One version of a store, which never changes. */
export class Snapshot<Own extends StoredPost = StoredPost> {
  readonly table: Table<Own>;
  readonly rows: Rows<Own>;
  readonly mark: Mark;
  readonly size: number;
  readonly #scopeCounts: readonly number[];
  readonly #types: Partial<Record<Audience, ReadonlyMap<string, number>>> = {};
  readonly #results: LRUCache<string, { value: unknown }>;

  constructor(table: Table<Own>) {
    this.table = table;
    this.rows = table.rows;
    this.mark = table.mark;
    this.size = this.mark.added - this.mark.removed;
    this.#scopeCounts = [...table.scopeCounts];
    this.#results = new LRUCache({ maxSize: Math.max(RESULT_BYTES, 32 * this.size) });
  }

  has(row: number): boolean {
    return this.table.has(row, this.mark);
  }

  forEach(visit: (row: number) => void): void {
    for (let row = 0; row < this.mark.added; row++) if (this.has(row)) visit(row);
  }

  find(by: Lookup, key: string | number): number[] {
    return this.table.find(by, key, this.mark);
  }

  /** Each post is made as it is reached, and is not kept. */
  *posts(): Generator<Own> {
    for (let row = 0; row < this.mark.added; row++) if (this.has(row)) yield this.rows.read(row);
  }

  typeCounts(audience: Audience): ReadonlyMap<string, number> {
    this.#types[audience] ??= this.#scopeCounts.reduce((counts, count, id) => {
      const scope = this.rows.scopes.items[id] as Scope;
      const isCounted = count > 0 && isKnownTo(audience, scope);
      return isCounted ? counts.set(scope.type, (counts.get(scope.type) ?? 0) + count) : counts;
    }, new Map<string, number>());
    return this.#types[audience];
  }

  /** Keeps an answer for as long as this version lasts. */
  remember<Value>(name: string, compute: () => Value, bytesOf: (value: Value) => number = () => 0): Value {
    const known = this.#results.get(name);
    if (known) return known.value as Value;
    const value = compute();
    this.#results.set(name, { value }, { size: 200 + 2 * name.length + bytesOf(value) });
    return value;
  }

  forgetResults(): void {
    this.#results.clear();
  }
}

export function isKnownTo(audience: Audience, { status }: Scope): boolean {
  return audience === 'staff' || status === PUBLISH;
}
