import { LRUCache } from 'lru-cache';
import { CATEGORY, type ContentModel, TAG } from '../../model/content-model.ts';
import { wideNumber } from '../../model/ids.ts';
import { rowsOf } from '../../model/meta.ts';
import { slugify } from '../../model/slug.ts';
import type { Term } from '../../model/term.ts';
import { getOrSet } from '../../util/get-or-set.ts';
import { elementsOf, textOf } from '../../util/json.ts';
import type { Document } from './document/types.ts';

/** Thousands of posts name the same few terms, and share one object for each. */
const shared = new LRUCache<string, Term>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (_, key) => 300 + 6 * key.length,
});

function termNamed(taxonomy: string, name: string): Term {
  return getOrSet(shared, `${taxonomy}/${name}`, (): Term => {
    const slug = slugify(name);
    const key = `${taxonomy === TAG ? 'tag' : taxonomy}/${slug}`;
    return { kind: 'term', source: 'FILE', key, databaseId: wideNumber(key), taxonomy, name, slug };
  });
}

/** In the order typed. Names with the same slug are one term. */
export function termsOf(document: Document, type: string, { taxonomies }: ContentModel): Term[] {
  const terms: Term[] = [];
  for (const { name: taxonomy, postTypes } of taxonomies.values()) {
    if (postTypes && !postTypes.includes(type)) continue;
    const slugs = new Set<string>();
    for (const name of namesIn(document, taxonomy)) {
      const term = termNamed(taxonomy, name);
      if (!slugs.has(term.slug)) terms.push(term);
      slugs.add(term.slug);
    }
  }
  return terms;
}

/** A declared taxonomy is read from the meta key of its name: a list, or names with commas between them. */
function namesIn({ categories, tags, meta }: Document, taxonomy: string): readonly string[] {
  if (taxonomy === CATEGORY) return categories;
  if (taxonomy === TAG) return tags;
  return rowsOf(meta, taxonomy)
    .flatMap((row) => (typeof row === 'string' ? row.split(/[,，]/) : elementsOf(row)))
    .flatMap((name) =>
      typeof name === 'string' || typeof name === 'number' ? textOf(name).trim() || [] : [],
    );
}
