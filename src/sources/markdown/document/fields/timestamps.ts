import { type DateFault, readDate } from '../../../../util/dates/read-date.ts';
import type { Timestamp } from '../../../../util/dates/timestamp.ts';
import { textOf } from '../frontmatter/raw-value.ts';
import { quote } from '../reading.ts';
import type { Fields } from './fields.ts';

export const DATE_KEYS: readonly string[] = [
  'date',
  'pubdate',
  'pubdatetime',
  'publishdate',
  'publisheddate',
  'publishedat',
  'datepublished',
  'published',
  'postdate',
  'created',
  'createdat',
];

export const MODIFIED_KEYS: readonly string[] = [
  'modified',
  'lastmod',
  'lastmodified',
  'lastmodifiedat',
  'updated',
  'updateddate',
  'updatedat',
  'lastupdated',
  'datemodified',
  'moddatetime',
];

const FAULTS: Record<DateFault, string> = {
  ambiguous: 'can be read in more than one way',
  impossible: 'is not a day and time that exists',
  unknown: 'is not a date in a known form',
};

/** Undefined when none of the keys gives a date, null when one gives a date that cannot be read. */
export function readTimestamp(
  fields: Fields,
  names: readonly string[],
  timeZone: string,
): Timestamp | null | undefined {
  return fields.find(names, (field) => {
    const text = textOf(field.value);
    if (text === null) return fields.ignore(field, 'a date') ?? (field.isStructural ? null : undefined);
    const date = readDate(text, timeZone);
    if (typeof date !== 'string') return date;
    // `published: true` and `created: 1889` are meta that was never meant as the post's date.
    if (!field.isStructural && date === 'unknown' && !/\d\D+\d/.test(text)) return undefined;
    fields.warn(field, `${field.key} ${quote(text)} ${FAULTS[date]}; write it as YYYY-MM-DD`);
    return null;
  });
}
