import { LRUCache } from 'lru-cache';
import { wideNumber } from '../../model/ids.ts';
import { slugify } from '../../model/slug.ts';
import type { Taxonomy, Term } from '../../model/term.ts';
import type { Document } from './document/types.ts';

/** Thousands of posts name the same few terms, and share one object for each. */
const shared = new LRUCache<string, Term>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (_, key) => 300 + 6 * key.length,
});

const NO_TERMS: readonly Term[] = [];

function termNamed(taxonomy: Taxonomy, name: string): Term {
  const label = `${taxonomy}/${name}`;
  let term = shared.get(label);
  if (!term) {
    const slug = slugify(name);
    const key = `${taxonomy}/${slug}`;
    term = { source: 'FILE', key, databaseId: wideNumber(key), taxonomy, name, slug };
    shared.set(label, term);
  }
  return term;
}

/** In the order typed. Names with the same slug are one term. */
export function termsOf(document: Document): readonly Term[] {
  if (document.categories.length + document.tags.length === 0) return NO_TERMS;
  const terms = new Map<string, Term>();
  const add = (term: Term): void => {
    if (!terms.has(term.key)) terms.set(term.key, term);
  };
  for (const name of document.categories) add(termNamed('category', name));
  for (const name of document.tags) add(termNamed('tag', name));
  return [...terms.values()];
}
