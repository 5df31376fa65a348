import { badInput } from '../../../model/errors.ts';
import type { PostFilter } from '../../../model/query/post-query.ts';
import { spellMoment } from '../../../util/dates/calendar.ts';
import { timestampAt } from '../../../util/dates/time-zone.ts';
import type { Optional } from './input.ts';

type DateInput = Optional<{ year: number; month: number; day: number }>;

export type DateQuery = Optional<{ after: DateInput; before: DateInput; inclusive: boolean }>;

const FIRST_MOMENT = Date.parse('0000-01-01T00:00:00Z');
const LAST_MOMENT = Date.parse('9999-12-31T23:59:59Z');

/** As in WordPress, "after 2025" starts when 2025 ends, and when it starts if `inclusive`. */
export function toDateSpan({ after, before, inclusive }: DateQuery): Pick<PostFilter, 'earliest' | 'latest'> {
  const from = periodOf('where.dateQuery.after', after);
  const to = periodOf('where.dateQuery.before', before);
  return {
    earliest: from && spell(inclusive ? from.start : from.end),
    latest: to && spell((inclusive ? to.end : to.start) - 1000),
  };
}

/** `end` is the start of the next period. UTC stands in for the site's clock. */
function periodOf(
  argument: string,
  input: DateInput | null | undefined,
): { start: number; end: number } | undefined {
  const [year, month, day] = [input?.year ?? null, input?.month ?? null, input?.day ?? null];
  if (year === null && month === null && day === null) return undefined;
  if (day !== null && month === null) throw badInput(argument, 'has a day but no month');
  const moment = spellMoment(year ?? new Date().getUTCFullYear(), month ?? 1, day ?? 1);
  if (moment === null) throw badInput(argument, `is not a date: ${JSON.stringify(input)}`);

  const next = new Date(`${moment}Z`);
  const start = next.getTime();
  if (day !== null) return { start, end: next.setUTCDate(day + 1) };
  return { start, end: next.setUTCMonth(month ?? 12) };
}

function spell(epochMs: number): string {
  return timestampAt(Math.max(FIRST_MOMENT, Math.min(LAST_MOMENT, epochMs)), 'UTC').gmt;
}
