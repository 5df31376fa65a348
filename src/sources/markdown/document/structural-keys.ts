/** Holds the further rows of meta keys. The one key that postmeta reserves. */
export const META_ROWS_KEY = 'meta_rows';

export const CUSTOM_FIELDS_KEY = 'custom_fields';

const STRUCTURAL_KEYS: ReadonlySet<string> = new Set([
  'title',
  'slug',
  'status',
  'date',
  'modified',
  'author',
  'excerpt',
  'categories',
  'tags',
  'featured_image',
  CUSTOM_FIELDS_KEY,
]);

/** Whether a top-level key, in any letter case, describes the post itself. `meta_rows` is not among them. */
export function isStructuralKey(key: string): boolean {
  return STRUCTURAL_KEYS.has(key.toLowerCase());
}
