import { MAX_VALUES } from '../frontmatter/limits.ts';
import { isBlank, isRawList, isRawObject, Literal, type RawValue, textOf } from '../frontmatter/raw-value.ts';
import type { Fields } from './fields.ts';
import { textInside } from './text.ts';

const TERM_KEYS = { tags: ['tags', 'tag'], categories: ['categories', 'category'] } as const;

/** The names of a post's tags or categories, each once, in the order written. */
export function readTerms(fields: Fields, taxonomy: keyof typeof TERM_KEYS): string[] {
  const keys = TERM_KEYS[taxonomy];
  const declared = fields.find(keys, (field) => {
    const names = namesOf(field.value);
    if (!names.includes(null)) return names;
    if (field.isStructural) fields.warn(field, `some of "${taxonomy}" are not text, and were ignored`);
    return names.some(Boolean) ? names : undefined;
  });
  const names = declared ?? fields.find(['taxonomies'], ({ value }) => fromTaxonomies(value, keys)) ?? [];
  return [...new Set(names.filter((name): name is string => Boolean(name)))];
}

/** Zola keeps both under `[taxonomies]`. */
function fromTaxonomies(table: RawValue, keys: readonly string[]): (string | null)[] | undefined {
  if (!isRawObject(table)) return undefined;
  const entry = Object.entries(table).find(([key]) => keys.includes(key.toLowerCase()));
  return entry === undefined || isBlank(entry[1]) ? undefined : namesOf(entry[1]);
}

/** Null stands for an item that has no name. */
function namesOf(value: RawValue): (string | null)[] {
  const text = textOf(value);
  return text === null ? namesOfItem(value) : text.split(/[,，]/, MAX_VALUES).map((name) => name.trim());
}

/** An item of a list is one name, commas and all. Hexo nests lists, and exporters write objects. */
function namesOfItem(item: RawValue): (string | null)[] {
  if (isRawList(item)) return item.flatMap(namesOfItem);
  if (isRawObject(item)) return [textInside(item, ['name', 'title', 'slug'])];
  return [item instanceof Literal ? item.text : (textOf(item) ?? '').trim()];
}
