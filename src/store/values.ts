import type { JsonValue } from '../util/json.ts';
import { Column } from './column.ts';

export type Value = JsonValue | undefined;

/** The cells of one field's first values. Most fields have no more, and the rest have few that repeat. */
export class Pool {
  readonly cells = new Map<string, number>();
  /** Since the last value that was found here. */
  misses = 0;
}

// A cell is 32 bits. The lowest two say where its value is, and the others are its place there.
const SHARED = 0;
const NUMBER = 1;
const TEXT = 2;
const JSON_TEXT = 3;

const CONSTANTS: readonly Value[] = [undefined, null, false, true];
const JSON_STARTS = [...'"[{'].map((sign) => sign.charCodeAt(0));
const POOL_SIZE = 1024;
const LONGEST_SHARED = 100;
const CHUNK_BITS = 20;
const CHUNK_BYTES = 2 ** CHUNK_BITS;
const LENGTH_BYTES = 4;
/** UTF-8 cannot hold half of a surrogate pair, but JSON can. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** Values as 32-bit cells. Common ones are shared, and the rest lie outside the heap, where the collector never looks. */
export class Values {
  /** Roughly, of all that was added. */
  bytes = 0;
  readonly #shared: Value[] = [...CONSTANTS];
  readonly #numbers = new Column(Float64Array);
  readonly #chunks: Buffer[] = [];
  #used = CHUNK_BYTES;

  add(value: Value, pool: Pool): number {
    if (typeof value === 'number') return 4 * this.#numbers.push(value) + NUMBER;
    if (typeof value !== 'string' && (typeof value !== 'object' || value === null))
      return 4 * CONSTANTS.indexOf(value) + SHARED;

    // A text that starts like JSON is kept as JSON too, so that no text is taken for a list in the pool.
    const isText = typeof value === 'string' && !JSON_STARTS.includes(value.charCodeAt(0));
    const text = isText ? value : JSON.stringify(value);
    // Looking costs a hash, which is wasted on a field whose values all differ.
    const mayRepeat =
      text.length <= LONGEST_SHARED && (pool.misses < 2 * POOL_SIZE || pool.misses % 64 === 0);
    const known = mayRepeat ? pool.cells.get(text) : undefined;
    pool.misses = known === undefined ? pool.misses + 1 : 0;
    if (known !== undefined) return known;
    this.bytes += text.length;
    if (!mayRepeat || pool.cells.size >= POOL_SIZE)
      return isText && LONE_SURROGATE.test(text)
        ? this.#write(JSON.stringify(text)) + JSON_TEXT
        : this.#write(text) + (isText ? TEXT : JSON_TEXT);
    const cell = 4 * (this.#shared.push(value) - 1) + SHARED;
    pool.cells.set(text, cell);
    return cell;
  }

  get(cell: number): Value {
    const kind = cell & 3;
    if (kind === SHARED) return this.#shared[cell >>> 2];
    if (kind === NUMBER) return this.#numbers.data[cell >>> 2];
    const chunk = this.#chunks[cell >>> CHUNK_BITS] as Buffer;
    const start = (cell & (CHUNK_BYTES - 4)) + LENGTH_BYTES;
    const text = chunk.toString('utf8', start, start + chunk.readUInt32LE(start - LENGTH_BYTES));
    return kind === TEXT ? text : (JSON.parse(text) as JsonValue);
  }

  /** Answers with the text's address, which is a multiple of 4. A text that is larger than a chunk gets its own. */
  #write(text: string): number {
    const mayFit = this.#used + LENGTH_BYTES + 3 * text.length <= CHUNK_BYTES;
    const size = mayFit ? 0 : LENGTH_BYTES + Buffer.byteLength(text);
    if (this.#used + size > CHUNK_BYTES) {
      if (this.#chunks.length === 2 ** (32 - CHUNK_BITS))
        throw new RangeError('The store holds at most 4 GB of text.');
      this.#chunks.push(Buffer.allocUnsafeSlow(Math.max(CHUNK_BYTES, size)));
      this.#used = 0;
    }
    const chunk = this.#chunks.at(-1) as Buffer;
    const start = this.#used;
    const length = chunk.write(text, start + LENGTH_BYTES);
    chunk.writeUInt32LE(length, start);
    this.#used += LENGTH_BYTES + 4 * Math.ceil(length / 4);
    return (this.#chunks.length - 1) * CHUNK_BYTES + start;
  }
}
