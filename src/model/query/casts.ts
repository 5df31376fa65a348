import { readMoment, readTimeOfDay } from '../../util/dates/calendar.ts';
import { parseDate } from '../../util/dates/read-date.ts';
import { type JsonValue, textOf } from '../../util/json.ts';
import { compareBytes, compareExact, compareText } from '../../util/text.ts';

/** How a meta value is read before it is compared. `AUTO` reads numbers as numbers and all else as `CHAR`. */
export type Cast =
  'CHAR' | 'BINARY' | 'SIGNED' | 'UNSIGNED' | 'DECIMAL' | 'DATE' | 'DATETIME' | 'TIME' | 'BOOLEAN' | 'AUTO';

export type Comparable = string | number;

export interface CastRule {
  /** Null when the value is not of this type. Then no comparison holds for it, as in SQL. */
  readonly read: (value: JsonValue) => Comparable | null;
  readonly compare: (a: Comparable, b: Comparable) => number;
}

export type Casts = Readonly<Record<Cast, CastRule>>;

const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
/** SQL skips only ASCII's white space. */
const LEADING_DECIMAL = new RegExp(String.raw`^[\t-\r ]*${DECIMAL}`);
const LEADING_INTEGER = /^[\t-\r ]*[+-]?\d+/;
const WHOLE_DECIMAL = new RegExp(`^${DECIMAL}$`);

/** Null unless the whole value is a number, or the text of one. */
export function readNumber(value: JsonValue): number | null {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && WHOLE_DECIMAL.test(value) ? finite(Number(value)) : null;
}

export const TRUE_WORDS: readonly string[] = ['1', 'true', 'yes', 'on'];
/** WordPress stores false as empty text. */
const FALSE_WORDS: readonly string[] = ['', '0', 'false', 'no', 'off'];

export function readBoolean(value: JsonValue): boolean | null {
  const word = textOf(value).toLowerCase();
  return TRUE_WORDS.includes(word) || (FALSE_WORDS.includes(word) ? false : null);
}

/** Besides what MySQL reads, a file may spell its dates as people do: `3 March 2026`. */
function moment(value: JsonValue): string | null {
  const text = textOf(value);
  return readMoment(text) ?? parseDate(text, 'UTC')?.local ?? null;
}

/** JSON has no infinity and no negative zero, and a cursor is JSON. */
function finite(number: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, number)) || 0;
}

/** Here and below, `true` is 1, as WordPress stores it. Its text would be 0, like `false`. */
function leadingInteger(value: JsonValue): number {
  if (value === true) return 1;
  return finite(
    typeof value === 'number' ? Math.trunc(value) : Number(LEADING_INTEGER.exec(textOf(value))?.[0]),
  );
}

function leadingDecimal(value: JsonValue): number {
  if (value === true) return 1;
  return typeof value === 'number' ? value : finite(Number(LEADING_DECIMAL.exec(textOf(value))?.[0]));
}

/** MySQL's collations ignore spaces at the end. */
function unpadded(value: JsonValue): string {
  const text = textOf(value);
  let end = text.length;
  while (text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

const BEFORE_SPACE_OR_PADDED = /[\t-\r\u0085\u2028\u2029]| $/;

/** MySQL fills the shorter text up with spaces, which sort after a tab or a line break. */
function comparePadded(a: string, b: string): number {
  const comparison = compareText(a, b);
  if (comparison === 0 || !BEFORE_SPACE_OR_PADDED.test(comparison < 0 ? b : a)) return comparison;
  const [left, right] = [unpadded(a), unpadded(b)];
  const padding = ' '.repeat(Math.max(a.length, b.length));
  return compareText(left + padding, right + padding);
}

function numbersThenText(a: Comparable, b: Comparable): number {
  if (typeof a === 'string') return typeof b === 'string' ? (a === b ? 0 : comparePadded(a, b)) : 1;
  return typeof b === 'string' ? -1 : a - b;
}

export const CASTS: Casts = {
  CHAR: { read: unpadded, compare: numbersThenText },
  BINARY: { read: textOf, compare: (a, b) => compareBytes(String(a), String(b)) },
  SIGNED: { read: leadingInteger, compare: compareExact },
  UNSIGNED: {
    read: (value) => {
      const integer = leadingInteger(value);
      return integer < 0 ? integer + 2 ** 64 : integer;
    },
    compare: compareExact,
  },
  DECIMAL: { read: leadingDecimal, compare: compareExact },
  DATE: {
    read: (value) => moment(value)?.replace(/T.*/, 'T00:00:00') ?? null,
    compare: compareExact,
  },
  DATETIME: { read: moment, compare: compareExact },
  TIME: { read: (value) => readTimeOfDay(textOf(value)), compare: compareExact },
  BOOLEAN: { read: (value) => Number(readBoolean(value)), compare: compareExact },
  AUTO: { read: (value) => readNumber(value) ?? (unpadded(value) || null), compare: numbersThenText },
};

export function isNumeric(cast: Cast): boolean {
  return cast === 'SIGNED' || cast === 'UNSIGNED' || cast === 'DECIMAL' || cast === 'BOOLEAN';
}
