import { Pacer } from '../util/pacer.ts';
import { Column } from './column.ts';
import type { StoredPost } from './rows.ts';
import { Snapshot } from './snapshot.ts';
import { type Layout, type Lookup, Table } from './table.ts';

const LEAST_GARBAGE_BYTES = 2 ** 20;

/** A source's posts. It takes changes one post at a time, and no reader sees those of one tick apart. */
export class Store<Own extends StoredPost = StoredPost> {
  /** Grows with every change. */
  version = 0;
  #table: Table<Own>;
  #snapshot: Snapshot<Own> | undefined;
  #isCompacting = false;

  constructor(layout: Layout<Own> = {}) {
    this.#table = new Table(layout);
  }

  current(): Snapshot<Own> {
    this.#snapshot ??= new Snapshot(this.#table);
    return this.#snapshot;
  }

  find(by: Lookup, key: string | number): Own[] {
    return this.#table.find(by, key).map((row) => this.#table.post(row));
  }

  /** Takes the place of the post that has the same primary key. */
  put(post: Own): void {
    this.delete(this.#table.layout.primaryKey?.(post) ?? post.key);
    this.#table.add(post);
    this.#noteChange();
  }

  delete(primaryKey: string | number): void {
    const table = this.#table;
    for (const row of table.find('primary', primaryKey)) {
      table.remove(row);
      this.#noteChange();
    }
    if (!this.#isCompacting && table.deadBytes > Math.max(LEAST_GARBAGE_BYTES, table.liveBytes / 2))
      void this.#compact();
  }

  #noteChange(): void {
    this.version++;
    this.#snapshot = undefined;
  }

  /** Copies the live rows to a new table, a little at a time. Snapshots of the old one go on reading it. */
  async #compact(): Promise<void> {
    this.#isCompacting = true;
    const pacer = new Pacer();
    await pacer.pause();
    const [old, fresh] = [this.#table, new Table(this.#table.layout)];
    const start = old.mark;
    // Each old row's new number plus one, or 0.
    const copies = new Column(Uint32Array);
    for (let row = 0; row < old.rows.length; row++) {
      copies.push(old.has(row, old.mark) ? fresh.add(old.rows.read(row)) + 1 : 0);
      if (pacer.due) await pacer.pause();
    }
    for (const row of old.removals.data.subarray(start.removed, old.removals.length)) {
      const copy = copies.data[row];
      if (copy) fresh.remove(copy - 1);
    }
    this.#table = fresh;
    this.#snapshot = undefined;
    this.#isCompacting = false;
  }
}
