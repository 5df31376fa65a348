import { isJsonObject, type JsonObject, type JsonValue, mapValues } from '../../../util/json.ts';
import { documentFromEntry } from '../document/read-document.ts';
import { unreadable } from '../document/reading.ts';
import { CUSTOM_FIELDS_KEY, isStructuralKey, META_ROWS_KEY } from '../document/structural-keys.ts';
import type { Document, Reading, ReadOptions } from '../document/types.ts';

/** Where an entry keeps what the plugin's format has no place for. */
export const NOTES_KEY = '_postmeta';

const ESCAPE = /\\(['"\\])/g;

/** What an entry says, its notes taken into account. One that has notes is postmeta's, so its text is exact. */
export function documentOf(entry: JsonObject, options: ReadOptions): Reading<Document> {
  const { file: _, [NOTES_KEY]: notes, ...fields } = entry;
  if (!isJsonObject(notes)) return documentFromEntry(withoutPhpSlashes(fields) as JsonObject, options);
  const frontmatter: JsonObject = {
    ...(notes.plainMeta === true ? withMetaSetApart(fields) : fields),
    ...(notes.slugFromPath === true && { slug: '' }),
    ...(notes.authorName !== undefined && {
      author: { login: fields.author ?? null, name: notes.authorName },
    }),
    ...(notes.imageAlt !== undefined && {
      featured_image: { url: fields.featured_image ?? null, alt: notes.imageAlt },
    }),
    ...(typeof notes.dateGmt === 'string' && { date: `${notes.dateGmt}Z` }),
    ...(typeof notes.modifiedGmt === 'string' && { modified: `${notes.modifiedGmt}Z` }),
  };
  const { value, problems } = documentFromEntry(frontmatter, options);
  if (!value) return { value, problems };
  const date = notes.undated === true ? null : value.date;
  const from = momentOf(notes.publishGmt);
  const until = momentOf(notes.expiryGmt);
  if (Number.isNaN(from) || Number.isNaN(until))
    return unreadable(`a date under "${NOTES_KEY}" cannot be read`);
  const schedule = from === null && until === null ? value.schedule : { from, until };
  return { value: { ...value, date, schedule }, problems };
}

function momentOf(gmt: JsonValue | undefined): number | null {
  return gmt === undefined ? null : Date.parse(`${gmt}Z`);
}

/** Under `custom_fields`, no key is taken for a date, an image or a draft flag. */
function withMetaSetApart(fields: JsonObject): JsonObject {
  const stays = (key: string): boolean => isStructuralKey(key) || key === META_ROWS_KEY;
  const entries = Object.entries(fields);
  const custom = fields[CUSTOM_FIELDS_KEY];
  return {
    ...Object.fromEntries(entries.filter(([key]) => stays(key))),
    [CUSTOM_FIELDS_KEY]: {
      ...Object.fromEntries(entries.filter(([key]) => !stays(key))),
      ...(isJsonObject(custom) && custom),
    },
  };
}

/**
 * The plugin's exporter passes text through PHP's `addslashes`, and its indexer copies the result into the
 * manifest. Text with a bare quote or backslash cannot have come that way, and stays as it is.
 */
export function withoutPhpSlashes(value: JsonValue, depth = 0): JsonValue {
  if (typeof value === 'string') {
    const isSlashed = value.includes('\\') && !/['"\\]/.test(value.replace(ESCAPE, ''));
    return isSlashed ? value.replace(ESCAPE, '$1') : value;
  }
  // The plugin nests no deeper than a list in `custom_fields`.
  if (depth > 2) return value;
  if (Array.isArray(value)) return value.map((item) => withoutPhpSlashes(item, depth + 1));
  return isJsonObject(value) ? mapValues(value, (item) => withoutPhpSlashes(item, depth + 1)) : value;
}
