import type { ContentModel } from '../../../model/content-model.ts';
import type { Bound, MetaCondition } from '../../../model/query/meta-condition.ts';
import type { PostFilter, TermCondition } from '../../../model/query/post-query.ts';
import { spell } from '../query/where.ts';
import type { Content } from './content.ts';
import { AUTHOR_IDS, TERM_IDS } from './mirror-post.ts';

export interface Names extends Pick<Content, 'terms' | 'authors'> {
  readonly model: ContentModel;
  readonly idsWithSlugs: (slugs: readonly string[]) => number[];
}

/** The filter in the store's terms: numbers for names, and values as WordPress stores them. */
export function toStoreFilter(
  filter: PostFilter,
  { terms, authors, model, idsWithSlugs }: Names,
): PostFilter {
  const { slugs, authorId, authorSlugs = [], ids, earliest, latest, meta } = filter;
  const authorsWith = (slug: string): number[] =>
    [...authors].filter(([, user]) => user?.slug.toLowerCase() === slug.toLowerCase()).map(([id]) => id);
  const conditions = [
    ...(authorId === undefined ? [] : [anyOf(AUTHOR_IDS, [authorId])]),
    ...authorSlugs.map((slug) => anyOf(AUTHOR_IDS, authorsWith(slug))),
    ...(filter.terms ?? []).map((condition) =>
      anyOf(
        TERM_IDS,
        terms.idsFor(condition, model.taxonomies.get(condition.taxonomy)?.hierarchical ?? false),
      ),
    ),
  ];
  const named = slugs && idsWithSlugs(slugs).filter((id) => ids?.some(({ value }) => value === id) ?? true);
  return {
    types: filter.types,
    statuses: filter.statuses,
    ids: named?.map((value) => ({ by: 'number', value })) ?? ids,
    excludedIds: filter.excludedIds,
    revisionsOf: filter.revisionsOf,
    terms: conditions.length > 0 ? conditions : undefined,
    // A post dated with zeros has no date, and so is in no span.
    earliest: earliest ?? (latest && '0001-01-01T00:00:00'),
    latest,
    search: filter.search,
    meta: meta && asStored(meta),
  };
}

function anyOf(taxonomy: string, ids: readonly number[]): TermCondition {
  return { taxonomy, slugs: ids.map(String) };
}

function asStored(condition: MetaCondition): MetaCondition {
  if ('conditions' in condition) return { ...condition, conditions: condition.conditions.map(asStored) };
  if (condition.test === 'in') return { ...condition, values: condition.values.map(spell) };
  if (condition.test !== 'range') return condition;
  const stored = (bound: Bound | null): Bound | null => bound && { ...bound, value: spell(bound.value) };
  return { ...condition, min: stored(condition.min), max: stored(condition.max) };
}
