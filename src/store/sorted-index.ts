import type { Comparable } from '../model/query/casts.ts';
import type { Position, SortValue } from '../model/query/order.ts';
import { bisect } from '../util/bisect.ts';
import { Column } from './column.ts';

/** A row that is listed several times is told apart in the bits above its number, so `entry >>> 0` is the row. */
export const ENTRY_STEP = 2 ** 32;

export interface SortKey {
  /** Null comes last in either direction. */
  readonly read: (entry: number) => SortValue;
  readonly compare: (a: Comparable, b: Comparable) => number;
  readonly descending: boolean;
  /** A number that sorts the same way and is quicker to get, with NaN for null. */
  readonly readNumber?: (entry: number) => number;
}

export interface IndexSpec {
  /** How many times a row is listed. */
  readonly timesListed: (row: number) => number;
  readonly keys: readonly SortKey[];
}

/** Ranks from `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Rows in order, at 8 bytes each. It holds no values, and reads them from the rows when it has to compare. */
export class SortedIndex {
  readonly entries: Float64Array;
  readonly #spec: IndexSpec;

  private constructor(spec: IndexSpec, entries: Float64Array) {
    this.#spec = spec;
    this.entries = entries;
  }

  static build(spec: IndexSpec, rows: { forEach(visit: (row: number) => void): void }): SortedIndex {
    const entries = entriesOf(spec, rows);
    const numbers = spec.keys.map((key) => numbersFor(key, entries));
    const places = new Uint32Array(entries.length).map((_, place) => place);
    places.sort((a, b) => {
      for (const of of numbers) if (of[a] !== of[b]) return (of[a] as number) < (of[b] as number) ? -1 : 1;
      return (entries[a] as number) - (entries[b] as number);
    });
    return new SortedIndex(
      spec,
      entries.map((_, rank) => entries[places[rank] as number] as number),
    );
  }

  /** Copying the rest takes about a millisecond for a million. */
  update(removed: readonly number[], added: readonly number[]): SortedIndex {
    const [leaving, arriving] = [
      entriesOf(this.#spec, removed),
      SortedIndex.build(this.#spec, added).entries,
    ];
    if (leaving.length + arriving.length === 0) return this;
    const edits = [
      ...Array.from(arriving, (entry) => ({ rank: this.#rankOf(entry), entry })),
      ...Array.from(leaving, (entry) => ({ rank: this.#rankOf(entry), entry: null })),
    ].sort((a, b) => a.rank - b.rank);
    const entries = new Float64Array(this.entries.length - leaving.length + arriving.length);
    let [from, to] = [0, 0];
    for (const { rank, entry } of edits) {
      entries.set(this.entries.subarray(from, rank), to);
      to += rank - from;
      from = entry === null ? rank + 1 : rank;
      if (entry !== null) entries[to++] = entry;
    }
    entries.set(this.entries.subarray(from), to);
    return new SortedIndex(this.#spec, entries);
  }

  /** The same index, of only the rows that pass. */
  narrowed(passes: (row: number) => boolean): SortedIndex {
    const { timesListed, keys } = this.#spec;
    return new SortedIndex(
      { keys, timesListed: (row) => (passes(row) ? timesListed(row) : 0) },
      this.entries.filter((entry) => passes(entry >>> 0)),
    );
  }

  positionOf(entry: number): Position {
    return this.#spec.keys.map((key) => key.read(entry));
  }

  /** How many entries come before a position, which may have only its first values. */
  startOf(position: Position): number {
    return bisect(this.entries.length, (rank) => this.#compare(this.entries[rank] as number, position) >= 0);
  }

  /** How many entries come before a position or are at it. */
  endOf(position: Position): number {
    return bisect(this.entries.length, (rank) => this.#compare(this.entries[rank] as number, position) > 0);
  }

  rangeOf(position: Position): Range {
    return { start: this.startOf(position), end: this.endOf(position) };
  }

  /** Visits the rows of a range, until `visit` answers false. */
  scan({ start, end }: Range, backwards: boolean, visit: (row: number) => unknown): void {
    const { entries } = this;
    for (let rank = backwards ? end - 1 : start; rank >= start && rank < end; rank += backwards ? -1 : 1)
      if (visit((entries[rank] as number) >>> 0) === false) return;
  }

  #rankOf(entry: number): number {
    const position = this.positionOf(entry);
    return bisect(this.entries.length, (rank) => {
      const other = this.entries[rank] as number;
      return (this.#compare(other, position) || other - entry) >= 0;
    });
  }

  #compare(entry: number, position: Position): number {
    for (let index = 0; index < position.length; index++) {
      const key = this.#spec.keys[index] as SortKey;
      const own = key.read(entry);
      const other = position[index] ?? null;
      if (own === other) continue;
      if (own === null || other === null) return own === null ? 1 : -1;
      const comparison = key.compare(own, other);
      if (comparison !== 0) return key.descending ? -comparison : comparison;
    }
    return 0;
  }
}

function entriesOf(
  { timesListed }: IndexSpec,
  rows: { forEach(visit: (row: number) => void): void },
): Float64Array {
  const entries = new Column(Float64Array);
  rows.forEach((row) => {
    for (let time = 0, times = timesListed(row); time < times; time++) entries.push(row + time * ENTRY_STEP);
  });
  return entries.data.subarray(0, entries.length);
}

/** Numbers that sort as the entries' values do. Each distinct text is collated once, and stands as its rank. */
function numbersFor({ read, readNumber, compare, descending }: SortKey, entries: Float64Array): Float64Array {
  const signed = (number: number): number =>
    Number.isNaN(number) ? Infinity : descending ? -number : number;
  if (readNumber) return entries.map((entry) => signed(readNumber(entry)));
  const values = Array.from(entries, read);
  if (!values.some((value) => typeof value === 'string'))
    return entries.map((_, place) => signed((values[place] as number | null) ?? Number.NaN));

  const distinct = [...new Set(values)].filter((value) => value !== null).sort(compare);
  const ranks = new Map<SortValue | undefined, number>();
  distinct.forEach((value, index) => {
    const before = distinct[index - 1];
    ranks.set(
      value,
      before !== undefined && compare(before, value) === 0 ? (ranks.get(before) as number) : index,
    );
  });
  return entries.map((_, place) => signed(ranks.get(values[place]) ?? Number.NaN));
}
