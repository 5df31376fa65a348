import type { RawEntry, RawValue } from './raw-value.ts';
import { unquoted } from './yaml-schema.ts';

/** Controls, unusual spaces and line breaks, and half of an emoji. */
const ODD_CHARACTER =
  /[^\n -~\u00a1-\u167f\u2010-\u2027\u2030-\u205e\u2070-\u2fff\u3001-\ud7ff\uff00-\uffef]/;
const QUOTED = String.raw`"[^"\\\n]*"|'[^'\n]*'`;
const FIRST = String.raw`(?:[\w/($\u00a1-\uffff]|-\d)`;
/** Ends at a character that is not a space, and has no comment and no colon before a space. */
const UNQUOTED = String.raw`${FIRST}(?: *[^\n :#]| *:(?=[^\n ])|#)*`;
const UNQUOTED_ITEM = String.raw`${FIRST}(?: *[^\n :#,[\]{}])*`;
const ITEM = `(?:${QUOTED}|${UNQUOTED_ITEM})`;

const ENTRY = new RegExp(
  String.raw`[A-Za-z_][\w-]*:(?: +(?:${QUOTED}|${UNQUOTED}|\[(?:${ITEM}(?:, *${ITEM})*)?\]))? *\n+`,
  'y',
);
const LIST_LINE = new RegExp(String.raw`( *)- +(${QUOTED}|${UNQUOTED}) *\n+`, 'y');
const ITEMS = new RegExp(ITEM, 'g');

/**
 * Reads the YAML that most files have, faster than the parser does: keys with one-line values, or lists of
 * them. Null for anything else, and for anything that could deserve a warning.
 */
export function readPlainYaml(source: string): RawEntry[] | null {
  if (ODD_CHARACTER.test(source)) return null;
  const entries: RawEntry[] = [];
  for (let at = 0; at < source.length; ) {
    ENTRY.lastIndex = at;
    if (!ENTRY.test(source)) return null;
    const colon = source.indexOf(':', at);
    const key = source.slice(at, colon);
    if (entries.some((earlier) => earlier[0] === key)) return null;
    at = ENTRY.lastIndex;
    const text = source.slice(colon + 1, at).trim();
    if (text === '') {
      const { items, end } = listAt(source, at);
      entries.push([key, items.length > 0 ? items : null]);
      at = end;
    } else {
      entries.push([key, text[0] === '[' ? (text.match(ITEMS) ?? []).map(scalar) : scalar(text)]);
    }
  }
  return entries;
}

function listAt(source: string, start: number): { items: RawValue[]; end: number } {
  const items: RawValue[] = [];
  let indent: string | undefined;
  for (let end = start; ; end = LIST_LINE.lastIndex) {
    LIST_LINE.lastIndex = end;
    const line = LIST_LINE.exec(source);
    indent ??= line?.[1];
    if (!line || line[1] !== indent) return { items, end };
    items.push(scalar(line[2] as string));
  }
}

function scalar(text: string): RawValue {
  return text[0] === '"' || text[0] === "'" ? text.slice(1, -1) : unquoted(text);
}
