import type { JsonValue } from '../../../model/json.ts';
import { rowsByKey } from '../../../model/meta.ts';
import { slugify } from '../../../model/slug.ts';
import type { Taxonomy } from '../../../model/term.ts';
import type { Timestamp } from '../../../model/timestamp.ts';
import { isStructuralKey, META_ROWS_KEY } from '../document/structural-keys.ts';
import type { FilePost } from '../file-post.ts';
import { NOTES_KEY } from './read-manifest.ts';

type Fields = [key: string, value: JsonValue | undefined][];

const ENTRY_KEYS = new Set(['file', NOTES_KEY, META_ROWS_KEY]);

/** A post in the WP Git Posts plugin's flat form, as JSON text that reads back as the same post. */
export function manifestEntry(post: FilePost): string {
  const names = (taxonomy: Taxonomy): string[] | undefined => {
    const terms = post.terms.filter((term) => term.taxonomy === taxonomy);
    return terms.length > 0 ? terms.map((term) => term.name) : undefined;
  };
  const { author } = post;
  const hasLogin = author !== null && slugify(author.name) !== author.slug;
  const notes: Fields = [
    [
      'slugFromPath',
      post.declaredSlug === null && post.identity !== `${post.type}/${post.slug}` ? true : undefined,
    ],
    ['authorName', hasLogin ? author.name : undefined],
    ['imageAlt', post.image?.alt ?? undefined],
  ];
  const fields: Fields = [
    ['file', post.typeFolder === '' ? post.sourcePath : post.sourcePath.slice(post.typeFolder.length + 1)],
    ['title', post.title ?? undefined],
    ['slug', post.declaredSlug ?? post.slug],
    ['status', post.status],
    ['author', hasLogin ? author.slug : author?.name],
    ['date', wordPressDate(post.date)],
    ['modified', wordPressDate(post.modified)],
    ['excerpt', post.excerpt ?? ''],
    ['categories', names('category')],
    ['tags', names('tag')],
    ['featured_image', post.image?.url],
    ...metaFields(post),
    [NOTES_KEY, objectOf(notes)],
  ];
  return JSON.stringify(objectOf(fields), null, 4);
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

function wordPressDate(timestamp: Timestamp | null): string | undefined {
  return timestamp?.local.replace('T', ' ');
}
