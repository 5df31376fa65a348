import type { JsonValue } from '../../../util/json.ts';

const MAX_DEPTH = 128;
/** References let a short text stand for a huge value, so what they repeat is counted. */
const MAX_REPEATED_BYTES = 2 ** 20;
const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

class Damaged extends Error {}

/**
 * What PHP's `unserialize` and then `json_encode` would give, or undefined if the text is not that format.
 * An object becomes its public properties: no class is looked up, and nothing runs.
 */
export function unserialize(text: string): JsonValue | undefined {
  try {
    return new Parser(Buffer.from(text)).whole();
  } catch (error) {
    if (error instanceof Damaged) return undefined;
    throw error;
  }
}

class Parser {
  readonly #bytes: Buffer;
  /** Values in the order in which they open, for references. Undefined until one closes. */
  readonly #slots: ({ value: JsonValue; bytes: number; levels: number } | undefined)[] = [];
  #at = 0;
  #repeatedBytes = 0;
  /** The greatest depth within the value that is open, counting what references bring in. */
  #deepest = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  whole(): JsonValue {
    const value = this.#value(0);
    check(this.#at === this.#bytes.length);
    return value;
  }

  #value(depth: number): JsonValue {
    const start = this.#at + this.#repeatedBytes;
    const tag = this.#take(2);
    // Unlike `r`, an `R` takes no slot of its own.
    if (tag === 'R:') return this.#reference(depth);
    const outerDeepest = this.#deepest;
    this.#deepest = depth;
    const slot = this.#slots.push(undefined) - 1;
    const value = this.#tagged(tag, depth);
    this.#slots[slot] = {
      value,
      bytes: this.#at + this.#repeatedBytes - start,
      levels: this.#deepest - depth,
    };
    this.#deepest = Math.max(this.#deepest, outerDeepest);
    return value;
  }

  #tagged(tag: string, depth: number): JsonValue {
    switch (tag) {
      case 'N;':
        return null;
      case 'b:':
        return this.#until(';', /^[01]$/) === '1';
      case 'i:': {
        const digits = this.#until(';', INTEGER);
        return Number.isSafeInteger(Number(digits)) ? Number(digits) || 0 : digits;
      }
      case 'd:': {
        const digits = this.#until(';', FLOAT, /^(?:-?INF|NAN)$/);
        return Number.isFinite(Number(digits)) ? Number(digits) || 0 : digits;
      }
      case 's:':
      case 'E:':
        return this.#string(';');
      case 'a:': {
        const entries = this.#entries(depth);
        return entries.every(([key], index) => key === String(index))
          ? entries.map(([, value]) => value)
          : Object.fromEntries(entries);
      }
      case 'O:':
        this.#string(':');
        return Object.fromEntries(this.#entries(depth).filter(([name]) => !name.startsWith('\0')));
      default:
        check(tag === 'r:');
        return this.#reference(depth);
    }
  }

  #entries(depth: number): [string, JsonValue][] {
    const count = Number(this.#until(':', /^\d+$/));
    check(depth < MAX_DEPTH && this.#take(1) === '{');
    const entries: [string, JsonValue][] = [];
    while (entries.length < count) {
      const tag = this.#take(2);
      check(tag === 'i:' || tag === 's:');
      entries.push([String(this.#tagged(tag, depth)), this.#value(depth + 1)]);
    }
    check(this.#take(1) === '}');
    return entries;
  }

  /** A reference to a value that is still open is a cycle, which JSON cannot hold. */
  #reference(depth: number): JsonValue {
    const slot = this.#slots[Number(this.#until(';', /^\d+$/)) - 1];
    check(slot !== undefined);
    this.#repeatedBytes += slot.bytes;
    this.#deepest = Math.max(this.#deepest, depth + slot.levels);
    check(this.#repeatedBytes <= MAX_REPEATED_BYTES && this.#deepest <= MAX_DEPTH);
    return slot.value;
  }

  #string(terminator: string): string {
    const length = Number(this.#until(':', /^\d+$/));
    check(this.#take(1) === '"');
    const text = this.#take(length);
    check(this.#take(2) === `"${terminator}`);
    return text;
  }

  #until(terminator: string, ...shapes: RegExp[]): string {
    const end = this.#bytes.indexOf(terminator, this.#at);
    check(end !== -1);
    const text = this.#take(end - this.#at);
    check(shapes.some((shape) => shape.test(text)));
    this.#at++;
    return text;
  }

  #take(length: number): string {
    check(this.#at + length <= this.#bytes.length);
    this.#at += length;
    return this.#bytes.toString('utf8', this.#at - length, this.#at);
  }
}

function check(condition: boolean): asserts condition {
  if (!condition) throw new Damaged();
}
