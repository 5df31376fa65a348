import { trimEnd } from '../../../util/text.ts';
import { matchAt } from '../document/lines.ts';
import { splice } from './editor.ts';

const REST_OF_LINE = /[^\r\n]*/y;
const NEWLINE = /\r\r\n|\r\n?|\n/y;
export const LINE_BREAK = new RegExp(NEWLINE.source);
const SPACE = /[ \t\r\n]*/y;
const PROPERTIES = /(?:[&!][^\s,[\]{}]*\s+)*/y;

export function lineEnd(text: string, at: number): number {
  return at + matchAt(REST_OF_LINE, text, at).length;
}

export function nextLine(text: string, at: number): number {
  const end = lineEnd(text, at);
  return end + matchAt(NEWLINE, text, end).length;
}

export function lineStart(text: string, at: number): number {
  let start = at;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** Unlike `trimEnd`, leaves no-break and ideographic spaces, which are text. */
export function trimBlankEnd(text: string): string {
  return trimEnd(text, ' \t\r\n');
}

/** Whether a value's text says "nothing yet", so that a mapping can take its place. PHP writes `[]`. */
export function isPlaceholder(text: string): boolean {
  return /^(?:null|~|\[\s*\])$/i.test(text);
}

/** Skips white space and comments. */
export function skipBlank(text: string, from: number): number {
  let at = from + matchAt(SPACE, text, from).length;
  while (text[at] === '#') {
    at = lineEnd(text, at);
    at += matchAt(SPACE, text, at).length;
  }
  return at;
}

/** Skips a YAML value's anchor and tag. */
export function skipProperties(text: string, at: number): number {
  return at + matchAt(PROPERTIES, text, at).length;
}

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'";
}

/** The text without the whole lines that these parts, which are in order, lie on. */
export function withoutLines(source: string, parts: readonly { start: number; end: number }[]): string {
  return parts.reduceRight(
    (text, { start, end }) => splice(text, lineStart(text, start), nextLine(text, end)),
    source,
  );
}
