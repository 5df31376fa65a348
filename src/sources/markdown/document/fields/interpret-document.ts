import type { RawValue } from '../frontmatter/raw-value.ts';
import type { Byline, Document, ReadOptions } from '../types.ts';
import { readAuthor } from './author.ts';
import { readFeaturedImage } from './featured-image.ts';
import type { Fields } from './fields.ts';
import { readMeta } from './meta.ts';
import { readSchedule } from './schedule.ts';
import { readStatus } from './status.ts';
import { readTerms } from './terms.ts';
import { readAsTyped, readText } from './text.ts';
import { DATE_KEYS, MODIFIED_KEYS, readTimestamp } from './timestamps.ts';

const EXCERPT_KEYS = ['excerpt', 'description', 'summary'];

/** What the keys mean, whichever dialect they were written in. */
export function interpretDocument(fields: Fields, options: ReadOptions): Document {
  const author = readAuthor(fields);
  const status = readStatus(fields, options);
  const schedule = readSchedule(fields, options.timeZone);
  return {
    title: readAsTyped(fields, 'title'),
    slug: readAsTyped(fields, 'slug')?.trim() || null,
    status: schedule === 'unreadable' && (status === 'publish' || status === 'future') ? 'draft' : status,
    date: readTimestamp(fields, DATE_KEYS, options.timeZone),
    modified: readTimestamp(fields, MODIFIED_KEYS, options.timeZone) ?? null,
    schedule: schedule === 'unreadable' ? null : schedule,
    author,
    excerpt: readText(fields, EXCERPT_KEYS),
    categories: readTerms(fields, 'categories'),
    tags: readTerms(fields, 'tags'),
    featuredImage: readFeaturedImage(fields),
    meta: readMeta(fields, (key, value) => key === 'author_email' && isExportersEmail(fields, author, value)),
  };
}

/** Jekyll's importer repeats the author's address under a key of its own, next to `author_login`. */
function isExportersEmail(fields: Fields, author: Byline | null, value: RawValue): boolean {
  if (typeof value !== 'string') return false;
  return fields.get('authorlogin') !== undefined || value.toLowerCase() === author?.email?.toLowerCase();
}
