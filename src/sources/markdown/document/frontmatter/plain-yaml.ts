import type { RawObject, RawValue } from './raw-value.ts';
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
  String.raw`([A-Za-z_][\w-]*):(?: +(${QUOTED}|${UNQUOTED}|\[(?:${ITEM}(?:, *${ITEM})*)?\]))? *\n+`,
  'y',
);
const LIST_LINE = new RegExp(String.raw`( *)- +(${QUOTED}|${UNQUOTED}) *\n+`, 'y');
const ITEMS = new RegExp(ITEM, 'g');

/**
 * Reads the YAML that most files have, faster than the parser does: keys with one-line values, or lists of
 * them. Null for anything else, and for anything that could deserve a warning.
 */
export function readPlainYaml(source: string): RawObject | null {
  if (ODD_CHARACTER.test(source)) return null;
  const data: Record<string, RawValue> = {};
  for (let at = 0; at < source.length; ) {
    ENTRY.lastIndex = at;
    const entry = ENTRY.exec(source);
    const key = entry?.[1];
    // Also true of `__proto__`.
    if (key === undefined || key in data) return null;
    at = ENTRY.lastIndex;
    const text = entry?.[2];
    if (text === undefined) {
      const { items, end } = listAt(source, at);
      data[key] = items.length > 0 ? items : null;
      at = end;
    } else {
      data[key] = text[0] === '[' ? (text.match(ITEMS) ?? []).map(scalar) : scalar(text);
    }
  }
  return data;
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
