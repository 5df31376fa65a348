import { parseDate, readDate } from '../../../../util/dates/read-date.ts';
import { epochOf } from '../../../../util/dates/timestamp.ts';
import { textOf } from '../frontmatter/raw-value.ts';
import { quote } from '../reading.ts';
import type { Schedule } from '../types.ts';
import type { Field, Fields } from './fields.ts';
import { isDate } from './status.ts';

/** Only Hugo's spellings: a coupon's or a job listing's `expiry_date` is ordinary meta. */
const EXPIRY_KEY = /^(?:expiry|unpublish)date$/i;
/** How Go, MySQL and people write "no date". */
const NO_DATE =
  /^(?:0001-01-01|0000-00-00|(?:false|no|off|0|-+|never|none|null|nil|n\/?a|forever|indefinite(?:ly)?|permanent)$)/i;
/** Seconds or milliseconds, but not `209901011200`. */
const EPOCH = /^(?:(\d{9,10}(?:\.\d+)?)|[3-9]\d{11}|\d{13})$/;
const YEAR = /(?<![\d+])[1-9]\d{3}(?!\d)/g;
const THREE_NUMBERS = /^(\d+)[-./ ]+(\d+)[-./ ]+(\d+)(.*)$/;

/** Hugo's dates of publication and expiry. Of several, the strictest counts. */
export function readSchedule(fields: Fields, timeZone: string): Schedule | null | 'unreadable' {
  let isUnreadable = false;
  const moments = (field: Field): number[] => {
    const text = textOf(field.value)?.trim() ?? '';
    if (NO_DATE.test(text)) return [];
    const readings = readingsOf(text, timeZone);
    if (readings.length === 0) {
      isUnreadable = true;
      fields.warn(field, `${quote(field.key)} must be a date, written as YYYY-MM-DD, so the post is a draft`);
    }
    return readings;
  };
  const starts = [
    ...fields.every('publishdate'),
    ...fields.every('pubdate'),
    ...fields.every('published').filter(isDate),
  ].flatMap(moments);
  const ends = [...fields.every('expirydate'), ...fields.every('unpublishdate')]
    .filter(({ key }) => EXPIRY_KEY.test(key))
    .flatMap(moments);
  return isUnreadable ? 'unreadable' : scheduleOf(starts, ends);
}

/** The period in which both schedules show the post. */
export function overlap(first: Schedule | null, second: Schedule | null): Schedule | null {
  if (!first || !second) return first ?? second;
  const both = (side: keyof Schedule): number[] => [first[side], second[side]].filter((at) => at !== null);
  return scheduleOf(both('from'), both('until'));
}

function scheduleOf(starts: readonly number[], ends: readonly number[]): Schedule | null {
  if (starts.length + ends.length === 0) return null;
  return {
    from: starts.length > 0 ? starts.reduce((a, b) => Math.max(a, b)) : null,
    until: ends.length > 0 ? ends.reduce((a, b) => Math.min(a, b)) : null,
  };
}

/** Every moment that the text can mean. `03/04/2021` has passed whichever way it is read. */
function readingsOf(text: string, timeZone: string): number[] {
  const epoch = EPOCH.exec(text);
  if (epoch) return [Math.round(Number(text) * (epoch[1] ? 1000 : 1))];
  const date = readDate(text, timeZone);
  if (typeof date !== 'string') return [epochOf(date)];
  const [, a, b, c, time] = (date === 'ambiguous' && THREE_NUMBERS.exec(text)) || [];
  if (!a || !b || !c) return periodOf(text, timeZone);
  const orders = [[c, b, a], [c, a, b], ...(c.length === 2 ? [[a, b, c]] : [])];
  return orders.flatMap(([year = '', ...rest]) => {
    const day = [year.padStart(4, '20'), ...rest.map((part) => part.padStart(2, '0'))].join('-');
    const reading = parseDate(day + time, timeZone);
    return reading ? [epochOf(reading)] : [];
  });
}

/** The first and last moments of the month that the text names, or else of its years. */
function periodOf(text: string, timeZone: string): number[] {
  const day = parseDate(`${text.replace(/^(\d\d?)\W(\d{4})$/, '$2-$1')}/1`, 'UTC');
  const month = day && Number(day.local.slice(5, 7));
  return (text.match(YEAR) ?? [])
    .flatMap((year) => [Date.UTC(Number(year), (month ?? 1) - 1), Date.UTC(Number(year), month ?? 12) - 1000])
    .flatMap((clock) => parseDate(new Date(clock).toISOString().slice(0, 19), timeZone) ?? [])
    .map(epochOf);
}
