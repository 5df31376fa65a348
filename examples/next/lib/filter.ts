import type { MetaQuery } from './generated';

/** The meta keys that visitors filter by, and their headings. */
export const FACETS = { course: 'Course', difficulty: 'Effort', diet: 'Diet' };

export type FacetKey = keyof typeof FACETS;
export const FACET_KEYS = Object.keys(FACETS) as FacetKey[];

/** At most one value for each key. */
export type Filter = Partial<Record<FacetKey, string>>;

function chosenIn(filter: Filter): [string, string][] {
  return Object.entries(filter).filter(([, value]) => value);
}

export function metaQueryOf(filter: Filter): MetaQuery | undefined {
  // Facets count by exact text, and so does BINARY.
  const metaArray = chosenIn(filter).map(([key, value]): MetaQuery => ({ key, value, type: 'BINARY' }));
  return metaArray.length > 0 ? { metaArray } : undefined;
}

export function linkTo(filter: Filter): string {
  const search = String(new URLSearchParams(chosenIn(filter)));
  return search ? `/?${search}` : '/';
}
