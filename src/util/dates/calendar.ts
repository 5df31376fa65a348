const DAY_AND_TIME =
  /^[\t-\r ]*(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?:(?:[Tt]|[\t-\r ]+)(\d{1,2}):(\d\d)(?::(\d\d))?|[\t-\r ]*$)/;
const COMPACT = /^[\t-\r ]*(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d))?[\t-\r ]*$/;
const TIME = /^(\d{1,2}):(\d\d)(?::(\d\d))?(?:\.\d+)?$/;

/** Like `2026-01-15T10:00:00`, or null when there is no such moment. */
export function spellMoment(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): string | null {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  if (year < 1 || year > 9999 || day < 1 || day > days || hour > 23 || minute > 59 || second > 59)
    return null;
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}T${pad(hour)}:${pad(minute)}:${pad(second)}`;
}

/** A date that starts with its year, read as MySQL does: `20260115` is one, and an offset or white space around it is ignored. */
export function readMoment(text: string): string | null {
  const match = DAY_AND_TIME.exec(text) ?? COMPACT.exec(text);
  if (!match) return null;
  const part = (index: number): number => Number(match[index] ?? 0);
  return spellMoment(part(1), part(2), part(3), part(4), part(5), part(6));
}

/** Like `10:00:00`, from a time or from a date that may have one. */
export function readTimeOfDay(text: string): string | null {
  const match = TIME.exec(text);
  const moment = match
    ? spellMoment(1, 1, 1, Number(match[1]), Number(match[2]), Number(match[3] ?? 0))
    : readMoment(text);
  return moment?.slice(-'00:00:00'.length) ?? null;
}

function pad(number: number, length = 2): string {
  return String(number).padStart(length, '0');
}
