import { Column } from './column.ts';

/** FNV-1a for text. */
function hashOf(key: string | number): number {
  if (typeof key === 'number') return Math.imul(key ^ (key / 2 ** 32), 0x9e3779b1) >>> 0;
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** Finds rows by a key's hash, in 12 bytes a row. Rows are linked by their number plus one, so 0 ends a chain. */
export class HashIndex {
  readonly hashes = new Column(Uint32Array);
  readonly #next = new Column(Uint32Array);
  #heads = new Uint32Array(16);
  #size = 0;
  #last: { key?: string | number; hash: number } = { hash: 0 };

  /** A key is mostly looked for just before it is added. */
  hashOf(key: string | number): number {
    if (key !== this.#last.key) this.#last = { key, hash: hashOf(key) };
    return this.#last.hash;
  }

  /** Rows come in the order of their numbers. */
  add(hash: number): void {
    if (++this.#size > this.#heads.length) this.#grow();
    this.#next.push(0);
    this.#link(this.hashes.push(hash));
  }

  remove(row: number): void {
    const next = this.#next.data;
    let links: Uint32Array = this.#heads;
    let place = this.#bucketOf(this.hashes.data[row] as number);
    while (links[place] !== row + 1) {
      place = (links[place] as number) - 1;
      links = next;
    }
    links[place] = next[row] as number;
    this.#size--;
  }

  rowsWith(hash: number): number[] {
    const rows: number[] = [];
    for (let link = this.#heads[this.#bucketOf(hash)]; link; link = this.#next.data[link - 1])
      if (this.hashes.data[link - 1] === hash) rows.push(link - 1);
    return rows;
  }

  #bucketOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.#heads.length - 1);
  }

  #link(row: number): void {
    const bucket = this.#bucketOf(this.hashes.data[row] as number);
    this.#next.data[row] = this.#heads[bucket] as number;
    this.#heads[bucket] = row + 1;
  }

  #grow(): void {
    const heads = this.#heads;
    this.#heads = new Uint32Array(2 * heads.length);
    for (let link of heads) {
      while (link) {
        const row = link - 1;
        link = this.#next.data[row] as number;
        this.#link(row);
      }
    }
  }
}
