import type { JsonValue } from '../../../util/json.ts';
import { singleQuoted } from '../document/frontmatter/quoted.ts';
import type { Style } from './editor.ts';
import { foldLike } from './fold.ts';
import { quoted } from './format.ts';
import { escapingLike, isPrintable, literalLike, startsWithValidDay } from './scalars.ts';
import { isQuote, LINE_BREAK, skipProperties } from './scan.ts';

/** Where a value stands outside brackets: the indentation of its key or dash, and its own column. */
export interface Position {
  readonly indent: string;
  readonly column: number;
}

const HEADER = /^([|>])([\d+-]{0,2})(.*)$/s;

/** postmeta reads these as text. Other parsers read each as a type of its own, such as a date. */
const TYPES: readonly ((text: string) => boolean)[] = [
  (text) => TIMESTAMP.test(text) && startsWithValidDay(text),
  ...[
    /^(?:yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/,
    /^[1-9]\d*(?::[0-5]?\d)+$/,
    /^0\d(?::[0-5]\d)+$/,
    /^0[0-7]+$/,
    /^0x[\da-fA-F]+$/,
  ].map((pattern) => (text: string) => pattern.test(text)),
];

const TIMESTAMP =
  /^\d{4}-\d\d-\d\d(?:[Tt ](?:[01]?\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?: ?(?:Z|[+-](?:[01]?\d|2[0-3])(?::?[0-5]\d)?))?)?$/;

/** All that YAML 1.1, YAML 1.2, Ruby or Go may take for something other than text. Ruby allows `1,000`. */
const NOT_TEXT: readonly RegExp[] = [
  /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[+-]?\.(?:inf|nan))$/i,
  /^[+-]?(?:[\d_][\d_,]*)?(?:\.[\d_]*)?(?:e[+-]?[\d_]+)?$/i,
  /^[+-]?0_*[box][+-]?[\da-f_,]*$/i,
  /^[+-]?\d[\d_,]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/,
  /^-?\d{4}-\d\d?-\d\d?(?:(?:t|\s+)\d\d?:\d\d?:\d\d?(?:[.,]\d*)?\s*(?:z|[+-][\d:]+)?)?$/i,
];

/** What would begin other syntax, end the value early, or be trimmed. */
const SYNTAX = /^(?:[\s?:,[\]{}#&*!|>'"%@`]|-(?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$|\t/;

/** A scalar in the style of the old one's source. Null where that style cannot hold it. */
export function yamlScalarLike(old: string, value: JsonValue, style: Style, at?: Position): string | null {
  const properties = old.slice(0, skipProperties(old, 0));
  // An anchor cannot be copied, and most tags may not suit the new value.
  const tag = /(?:^|\s)(!\S*)/.exec(properties)?.[1];
  if (tag !== undefined && (tag !== '!!str' || typeof value !== 'string')) return null;
  const formatted = bareLike(old.slice(properties.length), value, style, at);
  return formatted === null || tag === undefined ? formatted : `${tag} ${formatted}`;
}

function bareLike(old: string, value: JsonValue, style: Style, at?: Position): string | null {
  if (typeof value === 'object' || /^(?:[[{*]|$)/.test(old)) return null;
  if (typeof value !== 'string') return literalLike(old, value);
  const lines = old.split(LINE_BREAK);
  if (/^[|>]/.test(old)) return at ? blockLike(lines, value, style, at) : null;

  const margin = /^ */.exec(lines.slice(1).find((line) => line.trim() !== '') ?? '')?.[0] ?? '';
  const canBreak = at !== undefined && margin.length > at.indent.length;
  const fits = isPrintable(value, style) && !(canBreak ? /[ \t]\n|\n[ \t#:?-]/ : /\n/).test(value);
  let formatted = quoted(value, escapingLike(old, style));
  if (fits && old.startsWith("'")) formatted = singleQuoted(value);
  else if (fits && !isQuote(old[0]) && staysPlain(old, value, !at)) formatted = value;
  if (lines.length === 1 || !at) return formatted;

  const trimmed = lines.map((line) => line.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, ''));
  const folded = foldLike(trimmed, formatted, margin.length, at.column);
  // Some exporters leave a string's lines unindented, which strict parsers refuse. It gains no such lines.
  if (!canBreak && (folded.length > lines.length || folded.some((line) => /^\.\.\./.test(line))))
    return formatted;
  return indented(folded, margin, style);
}

function blockLike([header = '', ...old]: string[], text: string, style: Style, at: Position): string | null {
  const [, mark, indicators = '', comment] = HEADER.exec(header) ?? [];
  const content = text.replace(/(?<!\n)\n+$/, '');
  const endCount = text.length - content.length;
  // Parsers disagree about a first or last line of nothing but spaces.
  const isBlankAtAnEnd = /^\n*[ \t]+(?:\n|$)|\n[ \t]+$/.test(content) || (content === '' && endCount > 0);
  if (!isPrintable(text, style) || isBlankAtAnEnd) return null;

  const oldDigit = /\d/.exec(indicators)?.[0];
  const oldFirst = /^[ \t]*/.exec(old.find((line) => line.trim() !== '') ?? `${at.indent}  `)?.[0] ?? '';
  const margin = oldDigit
    ? at.indent + ' '.repeat(Number(oldDigit))
    : (/^ +/.exec(oldFirst)?.[0] ?? oldFirst);
  // The digit says where the margin ends if the text starts with a space. A needless digit is kept too.
  const hasDigit = /^\n*[ \t]/.test(content) || (oldDigit !== undefined && oldFirst === margin);
  const digit = hasDigit ? String(margin.length - at.indent.length) : '';
  const keeps = endCount > 1 || indicators.includes('+') ? '+' : '';
  const chomping = endCount === 0 ? '-' : keeps;
  if (digit.length > 1) return null;

  const bare = old.map((line) => line.slice(margin.length));
  const written = bare.slice(0, bare.findLastIndex((line) => line !== '') + 1);
  const lines = mark === '>' ? foldLike(written, content, margin.length) : content.split('\n');
  const newHeader = mark + (/^[+-]\d/.test(indicators) ? chomping + digit : digit + chomping) + comment;
  return (
    indented([newHeader, ...(content === '' ? [] : lines)], margin, style) +
    style.newline.repeat(Math.max(endCount - 1, 0))
  );
}

function indented(lines: readonly string[], margin: string, { newline }: Style): string {
  return lines.map((line, position) => (position === 0 || line === '' ? line : margin + line)).join(newline);
}

/** Whether text can take an unquoted value's place, and be text to every reader or the type that was there. */
function staysPlain(old: string, text: string, isInBrackets: boolean): boolean {
  if (SYNTAX.test(text)) return false;
  // Older parsers stop at a colon or a question mark in brackets.
  const isNewMark = (mark: string): boolean => text.includes(mark) && !old.includes(mark);
  if (isInBrackets && (/[,[\]{}]/.test(text) || isNewMark(':') || isNewMark('?'))) return false;
  return !NOT_TEXT.some((pattern) => pattern.test(text)) || TYPES.some((is) => is(old) && is(text));
}
