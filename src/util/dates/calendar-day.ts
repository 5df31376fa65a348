import { spellMoment } from './calendar.ts';
import { isFillerWord, monthNamed } from './words.ts';

type Day = number | 'ambiguous' | 'impossible' | 'unknown';

const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
/** RFC 2822 still reads its older two-digit years: below 50 is this century. */
const RFC_822_DAY = /^([a-z]{3}, \d\d? [a-z]{3} )(\d\d)$/;
const ORDINAL_SUFFIX = /(?<=\d)(?:st|nd|rd|th|er)\b/g;
const SEPARATORS = /[\s,./年月日년월일–-]+/;

/** The start of the day that lower-case text names, in milliseconds on a clock with no zone. */
export function readCalendarDay(text: string): Day {
  const parts = text
    .replace(RFC_822_DAY, (_, start, year) => `${start}${year < '50' ? 20 : 19}${year}`)
    .replace(COMPACT, '$1-$2-$3')
    .replace(ORDINAL_SUFFIX, '')
    .split(SEPARATORS);
  const numbers = parts.filter((part) => /^\d+$/.test(part));
  const words = parts.filter((part) => !/^\d*$/.test(part) && !isFillerWord(part));
  if (words.length > 1 || numbers.length + words.length !== 3) return 'unknown';
  if (numbers.some((digits) => digits.length === 3 || digits.length > 4)) return 'unknown';
  const month = words[0] === undefined ? null : monthNamed(words[0]);
  if (month === undefined) return 'unknown';

  const yearPosition = numbers.findIndex((digits) => digits.length === 4);
  if (yearPosition === -1) return 'ambiguous';
  const year = Number(numbers[yearPosition]);
  const [first = 0, second = 0] = numbers.toSpliced(yearPosition, 1).map(Number);
  if (month !== null) return dayAt(year, month, first);
  if (yearPosition === 0) return dayAt(year, first, second);
  if (yearPosition === 1) return 'unknown';

  const dayFirst = dayAt(year, second, first);
  const monthFirst = dayAt(year, first, second);
  if (dayFirst === 'impossible') return monthFirst;
  return monthFirst === 'impossible' || monthFirst === dayFirst ? dayFirst : 'ambiguous';
}

function dayAt(year: number, month: number, day: number): number | 'impossible' {
  const moment = spellMoment(year, month, day);
  return moment === null ? 'impossible' : Date.parse(`${moment}Z`);
}
