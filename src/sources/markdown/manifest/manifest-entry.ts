import { isDeepStrictEqual } from 'node:util';
import { CATEGORY, TAG } from '../../../model/content-model.ts';
import { rowsByKey } from '../../../model/meta.ts';
import { decodeSlug, slugify } from '../../../model/slug.ts';
import { parseDate } from '../../../util/dates/read-date.ts';
import type { Timestamp } from '../../../util/dates/timestamp.ts';
import type { JsonValue } from '../../../util/json.ts';
import { isStructuralKey, META_ROWS_KEY } from '../document/structural-keys.ts';
import type { FilePost, PostOptions } from '../file-post.ts';
import { place } from '../layout.ts';
import { NOTES_KEY, withoutPhpSlashes } from './entry-notes.ts';
import { readEntry } from './read-manifest.ts';

type Fields = [key: string, value: JsonValue | undefined][];

const ENTRY_KEYS = new Set(['file', NOTES_KEY, META_ROWS_KEY]);
/** What a meta key at the top level can change, besides the author. */
const INFERRED = ['status', 'date', 'modified', 'schedule', 'excerpt', 'terms', 'image'] as const;

/** A post in the WP Git Posts plugin's flat form, as JSON text that reads back as the same post. */
export function manifestEntry(post: FilePost, options: PostOptions): string {
  const fields = [...structuralFields(post), ...metaFields(post)];
  const notes = notesOf(post, options.timeZone);
  const plain = objectOf(fields) ?? null;
  if (!isDeepStrictEqual(plain, withoutPhpSlashes(plain))) notes.push(['exactText', true]);
  const entry = (): JsonValue | undefined => objectOf([...fields, [NOTES_KEY, objectOf(notes)]]);
  // A key such as `draft` or `image` is plain meta under `custom_fields`, and means more at the top level.
  if (
    (post.meta.keys.length > 0 || post.schedule) &&
    !saysTheSame(post, readEntry(entry(), post.typeFolder, options).value)
  ) {
    notes.push(
      ['plainMeta', true],
      ['publishGmt', gmtOf(post.schedule?.from)],
      ['expiryGmt', gmtOf(post.schedule?.until)],
    );
  }
  return JSON.stringify(entry(), null, 4);
}

function saysTheSame(post: FilePost, readBack: FilePost | null): boolean {
  return (
    readBack !== null &&
    readBack.author?.slug === post.author?.slug &&
    INFERRED.every((field) => isDeepStrictEqual(post[field], readBack[field]))
  );
}

function structuralFields(post: FilePost): Fields {
  const names = (taxonomy: string): string[] | undefined => {
    const terms = post.terms.filter((term) => term.taxonomy === taxonomy);
    return terms.length > 0 ? terms.map((term) => term.name) : undefined;
  };
  return [
    ['file', post.typeFolder === '' ? post.sourcePath : post.sourcePath.slice(post.typeFolder.length + 1)],
    ['title', post.title ?? undefined],
    ['slug', post.declaredSlug ?? post.slug],
    ['status', post.status],
    ['author', hasLogin(post) ? post.author?.slug : post.author?.name],
    ['date', wordPressDate(post.date)],
    ['modified', wordPressDate(post.modified)],
    ['excerpt', post.excerpt ?? ''],
    ['categories', names(CATEGORY)],
    ['tags', names(TAG)],
    ['featured_image', post.image?.url],
  ];
}

function notesOf(post: FilePost, timeZone: string): Fields {
  const asDeclared = `${post.type}/${decodeSlug(post.slug.trim())}`;
  // When clocks go back, one local time names two moments.
  const ifAmbiguous = (time: Timestamp | null): string | undefined =>
    time && parseDate(time.local, timeZone)?.gmt !== time.gmt ? time.gmt : undefined;
  const isUndated = post.date === null && place(post.sourcePath, post.typeFolder).datePrefix !== null;
  return [
    ['slugFromPath', (post.declaredSlug === null && post.identity !== asDeclared) || undefined],
    ['authorName', hasLogin(post) ? post.author?.name : undefined],
    ['imageAlt', post.image?.alt ?? undefined],
    ['dateGmt', ifAmbiguous(post.date)],
    ['modifiedGmt', ifAmbiguous(post.modified)],
    ['undated', isUndated || undefined],
  ];
}

function hasLogin({ author }: FilePost): boolean {
  return author !== null && slugify(author.name) !== author.slug;
}

function metaFields(post: FilePost): Fields {
  const topLevel: Fields = [];
  const displaced: Fields = [];
  const furtherRows: Fields = [];
  for (const [key, [first, ...further]] of rowsByKey(post.meta)) {
    (isStructuralKey(key) || ENTRY_KEYS.has(key) ? displaced : topLevel).push([key, first]);
    if (further.length > 0) furtherRows.push([key, further]);
  }
  return [...topLevel, ['custom_fields', objectOf(displaced)], [META_ROWS_KEY, objectOf(furtherRows)]];
}

function objectOf(fields: Fields): JsonValue | undefined {
  const present = fields.filter((field): field is [string, JsonValue] => field[1] !== undefined);
  return present.length > 0 ? Object.fromEntries(present) : undefined;
}

function gmtOf(moment: number | null = null): string | undefined {
  return moment === null ? undefined : new Date(moment).toISOString().slice(0, 19);
}

function wordPressDate(timestamp: Timestamp | null): string | undefined {
  return timestamp?.local.replace('T', ' ');
}
