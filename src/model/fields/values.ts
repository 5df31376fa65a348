import { readMoment } from '../../util/dates/calendar.ts';
import { parseDate } from '../../util/dates/read-date.ts';
import { isJsonObject, type JsonValue, textOf } from '../../util/json.ts';
import { readBoolean, readNumber } from '../query/casts.ts';
import type { Field, FieldType } from './field.ts';

interface Rule {
  readonly expected: string;
  /** Undefined when the value is not of this type. */
  readonly read: (value: JsonValue, field: Field, timeZone: string) => JsonValue | undefined;
}

const INT_LIMIT = 2 ** 31;

function scalarText(value: JsonValue = null): string | null {
  return typeof value === 'object' ? null : textOf(value);
}

/** Never one that runs, such as `javascript:`. Browsers skip spaces and controls inside a scheme. */
function readUrl(value: JsonValue | undefined): string | undefined {
  if (typeof value !== 'string' || /[\p{Cc}]/u.test(value)) return undefined;
  const url = value.trim();
  if (/^(?:https?|ftp|mailto|tel|sms):/i.test(url)) return URL.canParse(url) ? url : undefined;
  return /^(?:[/#?]|\.\.?\/)/.test(url) ? url : undefined;
}

function readReference(value: JsonValue): JsonValue | undefined {
  // WordPress plugins store 0 for "none".
  if (value === 0 || value === '0') return null;
  if (typeof value === 'object') return undefined;
  if (/^-?[1-9]\d*$/.test(textOf(value)) && Number.isSafeInteger(Number(value))) return Number(value);
  return typeof value === 'string' ? value : undefined;
}

function readImage(value: JsonValue): JsonValue | undefined {
  const path = isJsonObject(value) ? (value.url ?? value.src) : value;
  if (path === '') return null;
  const reference = path === undefined ? undefined : readReference(path);
  if (typeof reference !== 'string') return reference;
  const url = readUrl(reference) ?? (reference.includes(':') ? undefined : reference);
  return url && { url, alt: isJsonObject(value) ? scalarText(value.alt) : null };
}

function readLink(value: JsonValue): JsonValue | undefined {
  const link = isJsonObject(value) ? value : { url: value };
  if (link.url === '') return null;
  const url = readUrl(link.url);
  return url && { title: scalarText(link.title), url, target: scalarText(link.target) };
}

const RULES: Readonly<Record<Exclude<FieldType, 'group'>, Rule>> = {
  string: { expected: 'text', read: (value) => scalarText(value) ?? undefined },
  integer: {
    expected: 'a whole number that fits in 32 bits',
    read: (value) => {
      const number = readNumber(value) ?? Number.NaN;
      return Number.isInteger(number) && number >= -INT_LIMIT && number < INT_LIMIT ? number : undefined;
    },
  },
  number: { expected: 'a number', read: (value) => readNumber(value) ?? undefined },
  boolean: { expected: 'true or false', read: (value) => readBoolean(value) ?? undefined },
  date: {
    expected: 'a date',
    read: (value, _, zone) =>
      (readMoment(textOf(value)) ?? parseDate(textOf(value), zone)?.local)?.slice(0, 'YYYY-MM-DD'.length),
  },
  datetime: {
    expected: 'a date and time',
    read: (value, _, zone) => parseDate(textOf(value), zone)?.local ?? readMoment(textOf(value)) ?? undefined,
  },
  enum: {
    expected: 'one of',
    read: (value, { choices }) => choices?.find((choice) => choice === scalarText(value)),
  },
  url: { expected: 'a web address, or a path that starts with /', read: readUrl },
  link: { expected: 'a web address, or an object with one under "url"', read: readLink },
  image: { expected: "an image's path or address, or an attachment's ID", read: readImage },
  post: { expected: "a post's slug or ID", read: readReference },
  user: { expected: "a user's login or ID", read: readReference },
  json: { expected: 'any value', read: (value) => value },
};

/** Says which key's value does not fit, and why. */
export class Misfit extends Error {
  constructor(path: string, problem: string, value?: JsonValue) {
    const shown = JSON.stringify(value) ?? '';
    super(
      `${JSON.stringify(path)} ${problem}${shown && `, but is ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}`}`,
    );
  }
}

/** One value as its field's type. `path` names it in an error. */
export function readValue(field: Field, value: JsonValue, path: string, timeZone: string): JsonValue {
  const { type, min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = field;
  // ACF stores an empty input as empty text, whatever its type.
  if (
    value === null ||
    type === 'group' ||
    (value === '' && type !== 'string' && type !== 'boolean' && type !== 'json')
  )
    return null;
  const typed = RULES[type].read(value, field, timeZone);
  if (typed === undefined)
    throw new Misfit(
      path,
      `must be ${RULES[type].expected}${field.choices ? ` ${field.choices.join(', ')}` : ''}`,
      value,
    );
  if (typeof typed === 'number' && (typed < min || typed > max))
    throw new Misfit(path, typed < min ? `must be at least ${min}` : `must be at most ${max}`, value);
  return typed;
}
