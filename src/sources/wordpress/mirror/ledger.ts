import { type Checksum, RANGE_SIZE } from './checksums.ts';

/** About how many rows one transaction reads. */
const ROWS_PER_SPAN = 10_000;

/** Post IDs from `first` to `last`. */
export interface Span {
  readonly first: number;
  last: number;
  rows: number;
}

/** The checksum that each post had when it was last read, or 0 if it had no rows. It holds nothing of their content. */
export class Ledger {
  size = 0;
  readonly #ranges = new Map<number, { checksum: number; readonly byId: Map<number, number> }>();

  get(id: number): number {
    return this.#ranges.get(Math.floor(id / RANGE_SIZE))?.byId.get(id) ?? 0;
  }

  set(id: number, checksum: number): void {
    const number = Math.floor(id / RANGE_SIZE);
    const range = this.#ranges.get(number) ?? { checksum: 0, byId: new Map<number, number>() };
    this.size -= range.byId.size;
    range.checksum ^= this.get(id) ^ checksum;
    if (checksum === 0) range.byId.delete(id);
    else range.byId.set(id, checksum);
    this.size += range.byId.size;
    if (range.byId.size === 0) this.#ranges.delete(number);
    else this.#ranges.set(number, range);
  }

  idsIn({ first, last }: Span): number[] {
    const ids: number[] = [];
    for (const [number, { byId }] of this.#ranges)
      if (number * RANGE_SIZE >= first && number * RANGE_SIZE <= last) ids.push(...byId.keys());
    return ids;
  }

  /** Where the database's checksums of ranges differ. Neighbours with few rows are joined. */
  differences(actual: ReadonlyMap<number, Checksum>): Span[] {
    const spans: Span[] = [];
    let open: Span | undefined;
    for (const number of [...new Set([...actual.keys(), ...this.#ranges.keys()])].sort((a, b) => a - b)) {
      const { checksum = 0, rows = RANGE_SIZE } = actual.get(number) ?? {};
      if (checksum === (this.#ranges.get(number)?.checksum ?? 0)) {
        open = undefined;
        continue;
      }
      if (!open || open.rows + rows > ROWS_PER_SPAN) {
        open = { first: number * RANGE_SIZE, last: 0, rows: 0 };
        spans.push(open);
      }
      open.last = (number + 1) * RANGE_SIZE - 1;
      open.rows += rows;
    }
    return spans;
  }
}
