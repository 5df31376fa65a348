import { readCalendarDay } from './calendar-day.ts';
import { splitTimeOfDay } from './time-of-day.ts';
import { timestampAt, timestampFromLocal } from './time-zone.ts';
import type { Timestamp } from './timestamp.ts';

export type DateFault = 'ambiguous' | 'impossible' | 'unknown';

const MAX_DATE_LENGTH = 100;
/** What nearly every file has, on a day that every month has: no need to take it apart. */
const EVERYDAY_FORM =
  /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)?$/;

/** Null when the text is no date, an impossible one or an ambiguous one. */
export function parseDate(text: string, timeZone: string): Timestamp | null {
  const date = readDate(text, timeZone);
  return typeof date === 'string' ? null : date;
}

/** `Date.parse` is not used on the text: it guesses, and it reads the machine's time zone. */
export function readDate(text: string, timeZone: string): Timestamp | DateFault {
  if (EVERYDAY_FORM.test(text)) {
    return timestampFromLocal(`${text.slice(0, 10)}T${text.slice(11) || '00:00:00'}`, timeZone);
  }
  if (text.length > MAX_DATE_LENGTH) return 'unknown';
  const time = splitTimeOfDay(text.normalize('NFKC').trim().toLowerCase());
  if (typeof time === 'string') return time;
  const midnight = readCalendarDay(time.rest);
  if (typeof midnight === 'string') return midnight;

  const clock = midnight + time.seconds * 1000;
  const date =
    time.offsetMinutes === null
      ? timestampFromLocal(timestampAt(clock, 'UTC').local, timeZone)
      : timestampAt(clock - time.offsetMinutes * 60_000, timeZone);
  // An offset can push the last day of 9999 into a year that has no four-digit spelling.
  return /^\d/.test(date.local) && /^\d/.test(date.gmt) ? date : 'impossible';
}
