import { parse } from 'smol-toml';
import { isJsonObject } from '../../../util/json.ts';
import { endOfTomlString } from '../document/frontmatter/quoted.ts';
import type { Path } from './editor.ts';
import { type FlowSyntax, scanFlow } from './flow-scan.ts';
import { TOML_NOTATION } from './format.ts';
import { isQuote, lineEnd, nextLine, skipBlank } from './scan.ts';
import { tomlScalarLike } from './toml-scalar.ts';

export const TOML_FLOW: FlowSyntax = {
  endOfString: endOfTomlString,
  readKey: (text) => readKeys(text).join('.'),
  formatLike: tomlScalarLike,
  notation: TOML_NOTATION,
};

/** A table's header, or a key with its value. */
export interface Statement {
  readonly path: Path;
  /** The path of the header above it, or its own. */
  readonly table: Path;
  readonly start: number;
  /** Null for a header. */
  readonly valueStart: number | null;
  readonly end: number;
}

export function scanToml(source: string): Statement[] {
  const statements: Statement[] = [];
  let table: Path = [];
  const counts = new Map<string, number>();
  for (let start = skipBlank(source, 0); start < source.length; ) {
    const isHeader = source[start] === '[';
    let keyEnd = start;
    while (keyEnd < source.length && source[keyEnd] !== (isHeader ? ']' : '=')) {
      keyEnd = isQuote(source[keyEnd]) ? endOfTomlString(source, keyEnd) : keyEnd + 1;
    }
    const keys = readKeys(source.slice(start, keyEnd).replace(/^\[+/, ''));
    if (isHeader) table = withPositions(keys, source.startsWith('[[', start), counts);
    const valueStart = isHeader ? null : skipBlank(source, keyEnd + 1);
    const end = valueStart === null ? keyEnd : endOfValue(source, valueStart);
    statements.push({ path: isHeader ? table : [...table, ...keys], table, start, valueStart, end });
    start = skipBlank(source, nextLine(source, end));
  }
  return statements;
}

/** A header's path, through the latest table of each list of tables. `counts` holds the lists' lengths so far. */
function withPositions(keys: readonly string[], isItem: boolean, counts: Map<string, number>): Path {
  const path: (string | number)[] = [];
  for (const [depth, key] of keys.entries()) {
    path.push(key);
    const name = JSON.stringify(path);
    const count = (counts.get(name) ?? 0) + (isItem && depth === keys.length - 1 ? 1 : 0);
    counts.set(name, count);
    if (count > 0) path.push(count - 1);
  }
  return path;
}

function endOfValue(source: string, start: number): number {
  if (isQuote(source[start])) return endOfTomlString(source, start);
  if ('[{'.includes(source.charAt(start))) return scanFlow(source, start, TOML_FLOW).end;
  return start + source.slice(start, lineEnd(source, start)).replace(/#.*/s, '').trimEnd().length;
}

/** The parts of a key such as `a."b c".d`. */
function readKeys(text: string): string[] {
  const keys: string[] = [];
  for (let inner: unknown = parse(`${text} = 0`); isJsonObject(inner); inner = Object.values(inner)[0])
    keys.push(...Object.keys(inner));
  return keys;
}
