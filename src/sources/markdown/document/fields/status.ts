import { readDate } from '../../../../util/dates/read-date.ts';
import { textOf } from '../frontmatter/raw-value.ts';
import { quote } from '../reading.ts';
import type { ReadOptions } from '../types.ts';
import type { Field, Fields } from './fields.ts';

const PUBLISHED: ReadonlySet<string> = new Set(['publish', 'published']);
const WORDPRESS_STATUSES: ReadonlySet<string> = new Set([
  'future',
  'draft',
  'pending',
  'private',
  'trash',
  'auto-draft',
  'inherit',
]);
const YES = /^(?:true|yes|y|on|1)$/i;
const NO = /^(?:false|no|n|off|0)$/i;

/** Any one key can hide the post, even if a later key repeats or contradicts it. */
export function readStatus(fields: Fields, options: ReadOptions): string {
  const declared = [...fields.every('status'), ...fields.every('poststatus')];
  const statuses = declared.map((field) => statusOf(fields, field, options));
  const isDraft = hasDraftFlag(fields);
  const hidden = statuses.find((status) => status !== 'publish' && status !== 'future');
  if (hidden !== undefined) return hidden;
  if (isDraft) return 'draft';
  if (fields.every('password').length > 0 || fields.every('postpassword').length > 0) return 'private';
  return statuses.includes('future') ? 'future' : 'publish';
}

function statusOf(fields: Fields, field: Field, options: ReadOptions): string {
  const status = textOf(field.value)?.trim().toLowerCase();
  if (status === undefined) {
    fields.warn(field, `${quote(field.key)} must be one word, such as publish, so the post is a draft`);
    return 'draft';
  }
  if (PUBLISHED.has(status) || options.publicStatuses.includes(status)) return 'publish';
  if (!WORDPRESS_STATUSES.has(status)) {
    const remedy = `--public-statuses ${quote(status)} makes it public`;
    fields.warn(field, `the status ${quote(status)} is unknown, so the post is hidden; ${remedy}`);
  }
  return status;
}

function hasDraftFlag(fields: Fields): boolean {
  const drafts = [...fields.every('draft'), ...fields.every('isdraft')];
  const publications = [...fields.every('published'), ...fields.every('publish')];
  return (
    drafts.some((field) => flagOf(fields, field) !== false) ||
    publications.some((field) => !isDate(field) && flagOf(fields, field) !== true)
  );
}

function flagOf(fields: Fields, field: Field): boolean | null {
  const text = textOf(field.value)?.trim() ?? '';
  if (YES.test(text)) return true;
  if (NO.test(text)) return false;
  fields.warn(field, `${quote(field.key)} must be true or false, so the post is a draft`);
  return null;
}

/** Some generators put the day of publication under `published`. */
export function isDate(field: Field): boolean {
  const date = readDate(textOf(field.value) ?? '', 'UTC');
  return date !== 'unknown' && date !== 'impossible';
}
