import { parse, TomlError } from 'smol-toml';
import { endOfLine, matchAt } from '../lines.ts';
import { Refusal } from '../reading.ts';
import { checkExtent, MAX_DEPTH, MAX_TOKENS, tooDeep, tooLarge } from './limits.ts';
import { decimalOrText } from './numbers.ts';
import { endOfQuoted } from './quoted.ts';
import { isRawList, isRawObject, mapValues, type ParsedBlock, type RawValue } from './raw-value.ts';

const NUMBER_OR_DATE = /\d{4}-\d\d-\d\d \d\d:[\w:.+-]+|[+-]?(?:\d[\w:.+-]*|inf\b|nan\b)/y;

/**
 * smol-toml forgets how a number or a date was spelled. So each is swapped for its position in a list
 * of spellings before parsing, and swapped back afterwards.
 */
export function parseToml(source: string): ParsedBlock {
  const spellings: string[] = [];
  try {
    const data = parse(withNumbersSetAside(source, spellings), { maxDepth: MAX_DEPTH }) as RawValue;
    checkExtent(data, source.length, 1);
    return { data: restore(data, spellings), overridden: [] };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    if (error.message.includes('excessively nested')) throw tooDeep(error.line);
    const reason = error.message.slice(0, endOfLine(error.message, 0)).replace('Invalid TOML document: ', '');
    throw new Refusal(error.line, `invalid TOML: ${reason}`);
  }
}

/** Knows just enough TOML to tell a value from a key, a string and a comment. */
function withNumbersSetAside(source: string, spellings: string[]): string {
  const brackets: string[] = [];
  let expectsValue = false;
  let tokenCount = 0;
  let result = '';
  let copied = 0;
  for (let at = 0; at < source.length; at++) {
    const character = source.charAt(at);
    if ('=,.[{'.includes(character) && ++tokenCount > MAX_TOKENS) throw tooLarge(1);
    if (character === '#') {
      at = endOfLine(source, at);
    } else if (character === '"' || character === "'") {
      at = endOfString(source, at) - 1;
      expectsValue = false;
    } else if (character === '=' || character === ',') {
      expectsValue = character === '=' || brackets.at(-1) === '[';
    } else if (character === ']' || character === '}') {
      brackets.pop();
      expectsValue = false;
    } else if (expectsValue && (character === '[' || character === '{')) {
      brackets.push(character);
      expectsValue = character === '[';
    } else if (expectsValue && character > ' ') {
      const token = matchAt(NUMBER_OR_DATE, source, at);
      expectsValue = false;
      if (token === '') continue;
      result += source.slice(copied, at) + String(spellings.push(token) - 1);
      copied = at + token.length;
      at = copied - 1;
    }
  }
  return result + source.slice(copied);
}

function endOfString(source: string, start: number): number {
  const mark = source.charAt(start);
  if (!source.startsWith(mark.repeat(3), start)) return endOfQuoted(source, start);
  let end = endOfQuoted(source, start, mark.repeat(3));
  // The text of a multi-line string may end in quotes of its own.
  while (source[end] === mark) end++;
  return end;
}

function restore(value: RawValue, spellings: readonly string[]): RawValue {
  if (typeof value === 'number') return decimalOrText(spellings[value] ?? '');
  if (isRawList(value)) return value.map((item) => restore(item, spellings));
  return isRawObject(value) ? mapValues(value, (item) => restore(item, spellings)) : value;
}
