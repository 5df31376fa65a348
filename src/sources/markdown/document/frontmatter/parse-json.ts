import { lineAt, matchAt } from '../lines.ts';
import { quote, ReadError, type Warn } from '../reading.ts';
import { checkLimits, MAX_DEPTH, MAX_VALUES, tooDeep, tooLarge } from './limits.ts';
import { decimalOrText } from './numbers.ts';
import { endOfQuoted } from './quoted.ts';
import type { ParsedBlock, RawEntry, RawValue } from './raw-value.ts';

const SPACE = /\s*/y;
const BARE_VALUE = /true|false|null|-?\d[\d.eE+-]*/y;
const FOUND = /[^\n]{1,20}/y;

/** `JSON.parse` rounds long numbers, drops repeated keys in silence and often gives no position. */
export function parseJson(source: string, warn: Warn): ParsedBlock {
  const overridden: RawEntry[] = [];
  let at = 0;
  let line = 1;
  let valueCount = 0;

  const data = peek() === '' ? null : readValue(0);
  if (peek() !== '') throw expected('the end of the frontmatter');
  checkLimits(data, source.length);
  return { data, overridden };

  function readValue(depth: number): RawValue {
    if (depth > MAX_DEPTH) throw tooDeep(line);
    if (++valueCount > MAX_VALUES) throw tooLarge(1);
    if (take('{')) return readObject(depth);
    if (take('[')) {
      const items: RawValue[] = [];
      eachUntil(']', () => items.push(readValue(depth + 1)));
      return items;
    }
    if (peek() === '"') return readString();
    const token = matchAt(BARE_VALUE, source, at);
    if (token === '') throw expected('a value');
    at += token.length;
    return /^[tfn]/.test(token) ? JSON.parse(token) : decimalOrText(token);
  }

  function readObject(depth: number): RawValue {
    const entries = new Map<string, RawValue>();
    eachUntil('}', () => {
      if (peek() !== '"') throw expected('a key in double quotes');
      const key = readString();
      const earlier = entries.get(key);
      if (earlier !== undefined) {
        warn(line, `the key ${quote(key)} is repeated; the last value was used`);
        if (depth === 0) overridden.push([key, earlier]);
      }
      if (!take(':')) throw expected('a colon');
      entries.set(key, readValue(depth + 1));
    });
    return Object.fromEntries(entries);
  }

  function eachUntil(closing: string, readItem: () => void): void {
    while (!take(closing)) {
      readItem();
      if (take(closing)) return;
      if (!take(',')) throw expected(`a comma or ${closing}`);
      const commaLine = line;
      if (peek() === closing) warn(commaLine, `JSON has no comma before ${closing}; it was ignored`);
    }
  }

  function readString(): string {
    const token = source.slice(at, endOfQuoted(source, at));
    at += token.length;
    try {
      return JSON.parse(token);
    } catch {
      throw new ReadError(line, 'invalid JSON: a string is not closed on its line, or has an unknown escape');
    }
  }

  function peek(): string {
    const space = matchAt(SPACE, source, at);
    at += space.length;
    line += lineAt(space, space.length) - 1;
    return source.charAt(at);
  }

  function take(character: string): boolean {
    if (peek() !== character) return false;
    at++;
    return true;
  }

  function expected(what: string): ReadError {
    const found = matchAt(FOUND, source, at);
    return new ReadError(line, `invalid JSON: expected ${what}, found ${found ? quote(found) : 'the end'}`);
  }
}
