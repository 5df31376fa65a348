import { parse, TomlError } from 'smol-toml';
import { endOfLine, matchAt } from '../lines.ts';
import { MAX_WARNINGS, quote, ReadError, type Warn } from '../reading.ts';
import { checkLimits, MAX_DEPTH, MAX_TOKENS, tooDeep, tooLarge } from './limits.ts';
import { decimalOrText } from './numbers.ts';
import { endOfTomlString } from './quoted.ts';
import { isRawList, isRawObject, type ParsedBlock, type RawEntry, type RawValue } from './raw-value.ts';

const ASSIGNED_KEY = /^[ \t]*([\w-]+)(?=[ \t]*=)/;
/** Each repeated key costs another parse. */
const MAX_REPARSED_LENGTH = 1_000_000;

const NUMBER_OR_DATE = /\d{4}-\d\d-\d\d \d\d:[\w:.+-]+|[+-]?(?:\d[\w:.+-]*|inf\b|nan\b)/y;

export function parseToml(source: string, warn: Warn): ParsedBlock {
  const spellings: string[] = [];
  const realKeys = new Map<string, string>();
  const parsed = parseWithRepeats(withNumbersSetAside(source, spellings), realKeys, warn);
  checkLimits(parsed, source.length);

  const overridden: RawEntry[] = [];
  const restore = (value: RawValue): RawValue => {
    if (typeof value === 'number') return decimalOrText(spellings[value] ?? '');
    if (isRawList(value)) return value.map(restore);
    if (!isRawObject(value)) return value;
    const entries = new Map<string, RawValue>();
    for (const [name, item] of Object.entries(value)) {
      const key = realKeys.get(name) ?? name;
      const earlier = entries.get(key);
      if (earlier !== undefined && value === parsed) overridden.push([key, earlier]);
      entries.set(key, restore(item));
    }
    return Object.fromEntries(entries);
  };
  return { data: restore(parsed), overridden };
}

/** Gives each repetition of a key a stand-in name, and notes in `realKeys` what it stands for. */
function parseWithRepeats(source: string, realKeys: Map<string, string>, warn: Warn): RawValue {
  try {
    return parse(source, { maxDepth: MAX_DEPTH }) as RawValue;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const mayRetry = realKeys.size < MAX_WARNINGS && source.length < MAX_REPARSED_LENGTH;
    const lines = mayRetry && error.message.includes('redefine') ? source.split('\n') : [];
    const line = lines[error.line - 1] ?? '';
    const [start = '', key] = ASSIGNED_KEY.exec(line) ?? [];
    if (key === undefined || error.column > start.length) throw explain(error, source);

    warn(error.line, `the key ${quote(key)} is repeated; the last value was used`);
    const standIn = `\0${error.line}`;
    realKeys.set(standIn, key);
    lines[error.line - 1] = JSON.stringify(standIn) + line.slice(start.length);
    return parseWithRepeats(lines.join('\n'), realKeys, warn);
  }
}

function explain(error: TomlError, source: string): ReadError {
  if (error.message.includes('excessively nested')) return tooDeep(error.line);
  if (/^[\w-]+: /.test(source.split('\n', error.line).at(-1) ?? '')) {
    return new ReadError(error.line, 'invalid TOML: this is YAML, which goes between --- lines');
  }
  const reason = error.message.slice(0, endOfLine(error.message, 0)).replace('Invalid TOML document: ', '');
  return new ReadError(error.line, `invalid TOML: ${reason}`);
}

/**
 * smol-toml forgets how a number or a date was spelled, so each is moved to `spellings` and replaced by
 * its position there. Knows just enough TOML to tell a value from a key, a string and a comment.
 */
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
      at = endOfTomlString(source, at) - 1;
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
