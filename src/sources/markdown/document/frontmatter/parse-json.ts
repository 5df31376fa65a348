import { lineAt, matchAt } from '../lines.ts';
import { quote, ReadError, type Warn } from '../reading.ts';
import { checkLimits, MAX_DEPTH, MAX_VALUES, tooDeep, tooLarge } from './limits.ts';
import { decimalOrText } from './numbers.ts';
import { endOfQuoted } from './quoted.ts';
import type { ParsedBlock, RawEntry, RawValue } from './raw-value.ts';

const SPACE = /\s*/y;
const BARE_VALUE = /true|false|null|-?\d[\d.eE+-]*/y;
const FOUND = /[^\n]{1,20}/y;

export function parseJson(source: string, warn: Warn): ParsedBlock {
  const parser = new JsonParser(source, warn);
  const data = parser.document();
  checkLimits(data, source.length);
  return { data, overridden: parser.overridden };
}

/** `JSON.parse` rounds long numbers, drops repeated keys in silence and often gives no position. */
class JsonParser {
  readonly overridden: RawEntry[] = [];
  private readonly source: string;
  private readonly warn: Warn;
  private at = 0;
  private line = 1;
  private valueCount = 0;

  constructor(source: string, warn: Warn) {
    this.source = source;
    this.warn = warn;
  }

  document(): RawValue {
    if (this.peek() === '') return null;
    const data = this.value(0);
    if (this.peek() !== '') throw this.expected('the end of the frontmatter');
    return data;
  }

  private value(depth: number): RawValue {
    if (depth > MAX_DEPTH) throw tooDeep(this.line);
    if (++this.valueCount > MAX_VALUES) throw tooLarge(1);
    if (this.take('{')) return this.object(depth);
    if (this.take('[')) {
      const items: RawValue[] = [];
      this.eachUntil(']', () => items.push(this.value(depth + 1)));
      return items;
    }
    if (this.peek() === '"') return this.string();
    const token = matchAt(BARE_VALUE, this.source, this.at);
    if (token === '') throw this.expected('a value');
    this.at += token.length;
    return /^[tfn]/.test(token) ? JSON.parse(token) : decimalOrText(token);
  }

  private object(depth: number): RawValue {
    const entries = new Map<string, RawValue>();
    this.eachUntil('}', () => {
      if (this.peek() !== '"') throw this.expected('a key in double quotes');
      const key = this.string();
      const earlier = entries.get(key);
      if (earlier !== undefined) {
        this.warn(this.line, `the key ${quote(key)} is repeated; the last value was used`);
        if (depth === 0) this.overridden.push([key, earlier]);
      }
      if (!this.take(':')) throw this.expected('a colon');
      entries.set(key, this.value(depth + 1));
    });
    return Object.fromEntries(entries);
  }

  private eachUntil(closing: string, readItem: () => void): void {
    while (!this.take(closing)) {
      readItem();
      if (this.take(closing)) return;
      if (!this.take(',')) throw this.expected(`a comma or ${closing}`);
      const commaLine = this.line;
      if (this.peek() === closing)
        this.warn(commaLine, `JSON has no comma before ${closing}; it was ignored`);
    }
  }

  private string(): string {
    const token = this.source.slice(this.at, endOfQuoted(this.source, this.at));
    this.at += token.length;
    try {
      return JSON.parse(token);
    } catch {
      throw new ReadError(
        this.line,
        'invalid JSON: a string is not closed on its line, or has an unknown escape',
      );
    }
  }

  private peek(): string {
    const space = matchAt(SPACE, this.source, this.at);
    this.at += space.length;
    this.line += lineAt(space, space.length) - 1;
    return this.source.charAt(this.at);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private expected(what: string): ReadError {
    const found = matchAt(FOUND, this.source, this.at);
    return new ReadError(
      this.line,
      `invalid JSON: expected ${what}, found ${found ? quote(found) : 'the end'}`,
    );
  }
}
