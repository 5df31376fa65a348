import { parse, TomlError } from 'smol-toml';
import { endOfLine } from '../lines.ts';
import { MAX_WARNINGS, quote, ReadError, type Warn } from '../reading.ts';
import { checkLimits, MAX_DEPTH, tooDeep } from './limits.ts';
import { decimalOrText } from './numbers.ts';
import { isRawList, isRawObject, type ParsedBlock, type RawEntry, type RawValue } from './raw-value.ts';
import { withNumbersSetAside } from './toml-spellings.ts';

const ASSIGNED_KEY = /^[ \t]*([\w-]+)(?=[ \t]*=)/;
/** Each repeated key costs another parse. */
const MAX_REPARSED_LENGTH = 1_000_000;

export function parseToml(source: string, warn: Warn): ParsedBlock {
  const spellings: string[] = [];
  const realKeys = new Map<string, string>();
  const parsed = parseWithRepeats(withNumbersSetAside(source, spellings), realKeys, warn);
  checkLimits(parsed, source.length, 1);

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
