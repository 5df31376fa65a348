const CHUNK_SIZE = 256;

export type Comparator<Item> = (a: Item, b: Item) => number;

/** The first number below `length` for which `reached` holds, else `length`. Once true, it must stay true. */
export function bisect(length: number, reached: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * An immutable sorted list, kept in chunks. An edit copies one chunk and shares all the others, so it
 * is cheap, and a query that holds the list from before the edit is undisturbed. No two items may tie.
 */
export class SortedList<Item> {
  readonly size: number;
  readonly #compare: Comparator<Item>;
  /** Never an empty one. */
  readonly #chunks: readonly (readonly Item[])[];
  readonly #starts: readonly number[];

  private constructor(chunks: readonly (readonly Item[])[], compare: Comparator<Item>) {
    let size = 0;
    this.#starts = chunks.map((chunk) => {
      size += chunk.length;
      return size - chunk.length;
    });
    this.#chunks = chunks;
    this.#compare = compare;
    this.size = size;
  }

  /** Sorts `items` in place. */
  static from<Item>(items: Item[], compare: Comparator<Item>): SortedList<Item> {
    return new SortedList(inChunks(items.sort(compare)), compare);
  }

  filter(passes: (item: Item) => boolean): SortedList<Item> {
    return new SortedList(inChunks(this.slice().filter(passes)), this.#compare);
  }

  update(removed: readonly Item[], added: readonly Item[]): SortedList<Item> {
    if (removed.length === 0 && added.length === 0) return this;
    if (this.size === 0) return SortedList.from([...added], this.#compare);
    const chunks = [...this.#chunks];
    for (const item of removed) {
      const [number, offset] = locate(chunks, (other) => this.#compare(other, item) >= 0);
      const chunk = chunks[number]?.toSpliced(offset, 1) ?? [];
      chunks.splice(number, 1, ...(chunk.length > 0 ? [chunk] : []));
    }
    for (const item of added) {
      const [number, offset] = locate(chunks, (other) => this.#compare(other, item) >= 0);
      const chunk = chunks[number]?.toSpliced(offset, 0, item) ?? [item];
      const full = chunk.length >= 2 * CHUNK_SIZE;
      chunks.splice(number, 1, ...(full ? [chunk.slice(0, CHUNK_SIZE), chunk.slice(CHUNK_SIZE)] : [chunk]));
    }
    return new SortedList(chunks, this.#compare);
  }

  /** How many items come before the first for which `reached` holds. */
  rank(reached: (item: Item) => boolean): number {
    const [number, offset] = locate(this.#chunks, reached);
    return (this.#starts[number] ?? 0) + offset;
  }

  at(rank: number): Item | undefined {
    const number = this.#chunkOf(rank);
    return this.#chunks[number]?.[rank - (this.#starts[number] ?? 0)];
  }

  /** Visits the ranks from `start` up to but not including `end`, until `visit` answers false. */
  scan(start: number, end: number, backwards: boolean, visit: (item: Item) => unknown): void {
    const step = backwards ? -1 : 1;
    const first = backwards ? end - 1 : start;
    let number = this.#chunkOf(first);
    let chunk = this.#chunks[number] ?? [];
    let offset = first - (this.#starts[number] ?? 0);
    for (let left = end - start; left > 0; left--, offset += step) {
      if (offset < 0 || offset >= chunk.length) {
        number += step;
        chunk = this.#chunks[number] ?? [];
        offset = backwards ? chunk.length - 1 : 0;
      }
      if (visit(chunk[offset] as Item) === false) return;
    }
  }

  slice(start = 0, end: number = this.size): Item[] {
    const items: Item[] = [];
    this.scan(start, end, false, (item) => items.push(item));
    return items;
  }

  #chunkOf(rank: number): number {
    return bisect(this.#starts.length, (number) => (this.#starts[number] as number) > rank) - 1;
  }
}

function inChunks<Item>(items: readonly Item[]): Item[][] {
  const chunks: Item[][] = [];
  for (let start = 0; start < items.length; start += CHUNK_SIZE)
    chunks.push(items.slice(start, start + CHUNK_SIZE));
  return chunks;
}

/** The chunk and offset of the first item for which `reached` holds, else the end of the last chunk. */
function locate<Item>(
  chunks: readonly (readonly Item[])[],
  reached: (item: Item) => boolean,
): [number, number] {
  const number = bisect(chunks.length - 1, (index) => reached(chunks[index]?.at(-1) as Item));
  const chunk = chunks[number] ?? [];
  return [number, bisect(chunk.length, (index) => reached(chunk[index] as Item))];
}
