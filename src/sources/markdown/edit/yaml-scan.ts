import { FAILSAFE_SCHEMA, load } from 'js-yaml';
import { endOfYamlString, withoutEscapedApostrophes } from '../document/frontmatter/quoted.ts';
import { matchAt } from '../document/lines.ts';
import { type FlowSyntax, scanFlow } from './flow-scan.ts';
import { YAML_NOTATION } from './format.ts';
import { isQuote, lineEnd, lineStart, nextLine, skipBlank, skipProperties, trimBlankEnd } from './scan.ts';
import { yamlScalarLike } from './yaml-scalar.ts';

// The scanner relies on indentation alone, so it also works on slightly invalid YAML that a parser refuses.

export const YAML_FLOW: FlowSyntax = {
  endOfString: endOfYamlString,
  readKey,
  formatLike: yamlScalarLike,
  notation: YAML_NOTATION,
};

/** A key with its value, or a list's item. */
export interface Entry {
  /** Null for an item. */
  readonly key: string | null;
  readonly indent: string;
  readonly start: number;
  /** Just past the colon or the dash. */
  readonly markEnd: number;
  /** Both are `markEnd` when there is no value. */
  readonly valueStart: number;
  readonly end: number;
}

const DASH = /-(?=[ \t\r\n]|$)/y;
const PLAIN_KEY = /[^\r\n]*?:(?=[ \t\r\n]|$)/y;
const COLON = /[ \t]*:/y;
const INDENT = /[ \t]*/y;
const BLOCK_SCALAR = /[|>][\d+-]{0,2}(?=[ \t]*(?:#|[\r\n]|$))/y;

/** The entries of the block mapping or list that lies between two offsets. */
export function scanBlock(text: string, from: number, to: number): Entry[] {
  const entries: Entry[] = [];
  for (let at = skipBlank(text, from); at < to; ) {
    const entry = scanEntry(text, at);
    if (entry) entries.push(entry);
    at = skipBlank(text, nextLine(text, entry?.end ?? at));
  }
  return entries;
}

function scanEntry(text: string, start: number): Entry | null {
  const isItem = matchAt(DASH, text, start) !== '';
  const markEnd = isItem ? start + 1 : endOfKey(text, start);
  if (markEnd === null) return null;
  const key = isItem ? null : readKey(trimBlankEnd(text.slice(start, markEnd - 1)));
  // The dash of an item that begins on this line counts as indentation.
  const indent = text.slice(lineStart(text, start), start).replaceAll('-', ' ');
  // A list may stand at the same depth as its key.
  const isInside = (at: number): boolean => {
    const depth = at - lineStart(text, at);
    return (
      at < text.length &&
      (depth > indent.length || (depth === indent.length && !isItem && matchAt(DASH, text, at) !== ''))
    );
  };
  const valueStart = skipBlank(text, markEnd);
  return isInside(valueStart)
    ? { key, indent, start, markEnd, valueStart, end: endOfValue(text, valueStart, indent.length, isInside) }
    : { key, indent, start, markEnd, valueStart: markEnd, end: markEnd };
}

function endOfKey(text: string, start: number): number | null {
  const end = isQuote(text[start]) ? endOfYamlString(text, start) : start;
  const rest = matchAt(end === start ? PLAIN_KEY : COLON, text, end);
  return rest === '' ? null : end + rest.length;
}

function endOfValue(
  text: string,
  valueStart: number,
  keyDepth: number,
  isInside: (at: number) => boolean,
): number {
  const afterProperties = skipProperties(text, valueStart);
  const start = isInside(afterProperties) ? afterProperties : valueStart;
  if (matchAt(BLOCK_SCALAR, text, start) !== '') return endOfBlockScalar(text, start, keyDepth, isInside);

  const closed = isQuote(text[start])
    ? endOfYamlString(text, start)
    : '[{'.includes(text.charAt(start))
      ? scanFlow(text, start, YAML_FLOW).end
      : null;
  if (
    closed !== null &&
    closed <= text.length &&
    /^\s*(?:#|$)/.test(text.slice(closed, lineEnd(text, closed)))
  )
    return closed;

  const isOwnLine = text.slice(lineStart(text, start), start).trim() === '';
  let end = start;
  for (let at = start; isInside(at); at = skipBlank(text, nextLine(text, end))) {
    end = (isOwnLine ? scanEntry(text, at)?.end : undefined) ?? endOfPlainLine(text, at);
  }
  return end;
}

function endOfPlainLine(text: string, start: number): number {
  const line = text.slice(start, lineEnd(text, start));
  const comment = line.search(/[ \t]#/);
  return start + trimBlankEnd(comment === -1 ? line : line.slice(0, comment)).length;
}

/** Here a line that starts with # is text, unless it is less deep than the first line. */
function endOfBlockScalar(
  text: string,
  start: number,
  keyDepth: number,
  isInside: (at: number) => boolean,
): number {
  let end = start + matchAt(BLOCK_SCALAR, text, start).length;
  const keepsBlankLines = text.slice(start, end).includes('+');
  // With a digit in the header, the first line may lie deeper than the margin.
  const digit = /\d/.exec(text.slice(start, end))?.[0];
  let firstDepth = digit === undefined ? undefined : keyDepth + Number(digit);
  // The header's comment belongs to the block even when no text follows it.
  end = lineEnd(text, end);
  for (let line = nextLine(text, start); line < text.length; line = nextLine(text, line)) {
    const depth = matchAt(INDENT, text, line).length;
    if (line + depth === lineEnd(text, line)) {
      if (keepsBlankLines) end = line + depth;
      continue;
    }
    firstDepth ??= depth;
    if (!isInside(line + depth) || (depth < firstDepth && text[line + depth] === '#')) break;
    end = lineEnd(text, line);
  }
  return end;
}

function readKey(text: string): string {
  return isQuote(text[0]) ? String(load(withoutEscapedApostrophes(text), { schema: FAILSAFE_SCHEMA })) : text;
}
