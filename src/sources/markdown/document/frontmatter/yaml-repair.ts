import { endOfLine, matchAt } from '../lines.ts';
import { ReadError, type Warn } from '../reading.ts';
import { HIDING_TAIL } from './hiding-line.ts';
import { MAX_TOKENS, tooLarge } from './limits.ts';
import { endOfYamlString, singleQuoted, withoutEscapedApostrophes } from './quoted.ts';

const MAX_INDENT = 1000;
const INDENT = /[ \t]*/y;
const DASHES = /(?:-[ \t]+){0,64}/y;
const KEY = /(?:"[^"\n]*"[ \t]*|'[^'\n]*'[ \t]*|[^\s"'[{#|>][^\n]*?):(?:[ \t]+|(?=\n)|$)/y;
const ANCHOR_AND_TAG = /(?:[&!]\S*(?:[ \t]+|(?=\n))){0,2}/y;
const BLOCK_SCALAR_HEADER = /[|>][-+\d]{0,2}[ \t]*(?:#|\n)/y;
const COMMENT = /[ \t]#/;
const RESERVED_START = /^(?:[@`%]|\{\{)/;
const COLON = /:(?:\s|$)/;
const LOOKS_LIKE_ENTRY = /\n[ \t]*(?:[^\s:]+:(?:\s|$)|- )/;

const SEPARATORS = /[\s,:]+/y;
const PLAIN = /[^\n,[\]{}]+?(?=:\s|[ \t]#|[\n,[\]{}]|$)/y;

/**
 * Rewrites, in one pass, the near misses that have a single sensible reading. Every line stays on its
 * line, and text inside block scalars is left alone. What is not a near miss is left for the parser to refuse.
 */
export function repairYaml(original: string, warn: Warn): string {
  const source = withoutTabs(original, warn);
  let repaired = '';
  let line = 1;
  for (let at = 0; at < source.length; ) {
    const { valueStart, column } = readLineStart(source, at);
    const value = repairValue(source, valueStart, column, (message) => warn(line, message));
    const next = endOfLine(source, value.end) + 1;
    repaired += source.slice(at, valueStart) + value.text + source.slice(value.end, next);
    for (; at < next; at = endOfLine(source, at) + 1) line++;
  }
  return repaired;
}

/** `column` is that of the key or the dash that the value belongs to: deeper lines continue the value. */
function readLineStart(source: string, lineStart: number): { valueStart: number; column: number } {
  const indent = matchAt(INDENT, source, lineStart).length;
  const dashes = matchAt(DASHES, source, lineStart + indent);
  const keyStart = lineStart + indent + dashes.length;
  const key = matchAt(KEY, source, keyStart);
  const valueStart = keyStart + key.length + matchAt(ANCHOR_AND_TAG, source, keyStart + key.length).length;
  return { valueStart, column: indent + (key === '' ? Math.max(dashes.lastIndexOf('-'), 0) : dashes.length) };
}

function repairValue(
  source: string,
  start: number,
  column: number,
  warn: (message: string) => void,
): { text: string; end: number } {
  const first = source.charAt(start);
  if (first === '\n' || first === '#' || first === '') return { text: '', end: start };
  if ('"\'[{'.includes(first) && !source.startsWith('{{', start)) return repairFlow(source, start, warn);

  const lines = source.slice(start, endOfDeeperLines(source, start, column));
  if (first === '|' || first === '>') return { text: lines, end: start + lines.length };
  const comment = lines.search(COMMENT);
  const plain = (comment === -1 ? lines : lines.slice(0, comment)).trimEnd();
  const end = start + plain.length;
  const isReserved = RESERVED_START.test(plain);
  // Quoting must not swallow a key that is wrongly indented, or that has lost its line break.
  if (!(isReserved || COLON.test(plain)) || LOOKS_LIKE_ENTRY.test(plain) || HIDING_TAIL.test(plain)) {
    return { text: lines, end: start + lines.length };
  }
  warn(
    `a value that ${isReserved ? `starts with ${first}` : 'holds a colon'} needs quotes; it was read as text`,
  );
  return { text: singleQuoted(plain) + source.slice(end, start + lines.length), end: start + lines.length };
}

function endOfDeeperLines(source: string, from: number, column: number): number {
  let end = endOfLine(source, from);
  for (let at = end + 1; at < source.length; at = endOfLine(source, at) + 1) {
    const indent = matchAt(INDENT, source, at).length;
    if (source[at + indent] === '\n') continue;
    if (indent <= column) break;
    end = endOfLine(source, at);
  }
  return end;
}

/** A tab becomes two spaces, which also lines a key up under the `- ` of the item above it. */
function withoutTabs(source: string, warn: Warn): string {
  if (!source.includes('\t')) return source;
  let firstChanged = -1;
  let scalar: { column: number; margin: string | null } | null = null;
  const lines = source.split('\n').map((line, position) => {
    let indent = matchAt(INDENT, line, 0);
    if (indent === line && scalar?.margin == null) return '';
    if (scalar !== null && (indent === line || widen(indent).length > scalar.column)) {
      // Past the margin that its first line sets, a block scalar's tabs are its text.
      scalar.margin ??= indent;
      if (line.startsWith(scalar.margin)) indent = scalar.margin;
      else if (indent !== line && indent.includes('\t') && matchAt(KEY, line, indent.length) !== '') {
        throw new ReadError(
          position + 1,
          'this tab could start a key or continue the text above; use spaces',
        );
      }
    } else {
      const widened = `${widen(indent)}${line.slice(indent.length)}\n`;
      const { valueStart, column } = readLineStart(widened, 0);
      scalar = matchAt(BLOCK_SCALAR_HEADER, widened, valueStart) === '' ? null : { column, margin: null };
    }
    if (firstChanged === -1 && indent.includes('\t')) firstChanged = position;
    return widen(indent) + line.slice(indent.length);
  });
  if (firstChanged !== -1)
    warn(firstChanged + 1, 'YAML is indented with spaces; each tab was read as one level');
  return lines.join('\n');
}

function widen(indent: string): string {
  return indent.length > MAX_INDENT ? indent : indent.replaceAll('\t', '  ');
}

/** Repairs the quoted string or the bracketed collection that starts at `start`, and says where it ends. */
function repairFlow(
  source: string,
  start: number,
  warn: (message: string) => void,
): { text: string; end: number } {
  let text = '';
  let end = start;
  let depth = 0;
  let tokenCount = 0;
  do {
    if (++tokenCount > 2 * MAX_TOKENS) throw tooLarge(1);
    const token = tokenAt(source, end);
    end += token.length;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token.startsWith('@')) {
      warn('a value that starts with @ needs quotes; it was read as text');
      text += singleQuoted(token.trimEnd());
    } else {
      text += withoutEscapedApostrophes(token);
    }
  } while (depth > 0 && end < source.length);
  return { text, end };
}

function tokenAt(source: string, start: number): string {
  const first = source.charAt(start);
  if (first === '#') return source.slice(start, endOfLine(source, start));
  if (first === '"' || first === "'") return source.slice(start, endOfYamlString(source, start));
  return matchAt(SEPARATORS, source, start) || matchAt(PLAIN, source, start) || first;
}
