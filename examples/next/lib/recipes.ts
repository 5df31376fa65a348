import { draftMode } from 'next/headers';
import { FACET_KEYS, type FacetKey, type Filter, metaQueryOf } from './filter';
import {
  type CardFragment,
  FacetDocument,
  type PostWhere,
  RecipeDocument,
  type RecipeQuery,
  RecipesDocument,
  type RecipesQuery,
} from './generated';
import { query } from './postmeta';

export interface Facet {
  key: FacetKey;
  choices: { value: string; count: number }[];
}

/** Any change may alter a list. */
const LIST_TAGS = ['posts'];

async function recipesWhere(where: PostWhere): Promise<PostWhere> {
  const { isEnabled: isPreview } = await draftMode();
  const stati: PostWhere['stati'] = isPreview ? ['PUBLISH', 'DRAFT', 'PENDING', 'FUTURE'] : ['PUBLISH'];
  return { postType: ['recipes'], stati, ...where };
}

async function countValues(key: FacetKey, filter: Filter): Promise<Map<string, number>> {
  const where = await recipesWhere({ metaQuery: metaQueryOf(filter) });
  const { posts } = await query(FacetDocument, { where, key }, LIST_TAGS);
  return new Map(posts.metaFacet.map(({ value, count }) => [String(value), count]));
}

/** Keeps only values that some recipe has, so that made-up URLs cannot fill the cache. */
export async function readFilter(search: Record<string, unknown>): Promise<Filter> {
  const entries = FACET_KEYS.map(async (key) => {
    const value = search[key];
    const isKnown = typeof value === 'string' && (await countValues(key, {})).has(value);
    return [key, isKnown ? value : undefined];
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** Every value of each key, with how many recipes choosing it would show. */
export function getFacets(filter: Filter): Promise<Facet[]> {
  return Promise.all(
    FACET_KEYS.map(async (key) => {
      const others = { ...filter, [key]: undefined };
      const [all, left] = await Promise.all([countValues(key, {}), countValues(key, others)]);
      const values = [...all.keys()].filter(Boolean);
      return { key, choices: values.map((value) => ({ value, count: left.get(value) ?? 0 })) };
    }),
  );
}

export async function getRecipes(filter: Filter): Promise<RecipesQuery['posts']> {
  const where = await recipesWhere({ metaQuery: metaQueryOf(filter) });
  return (await query(RecipesDocument, { where }, LIST_TAGS)).posts;
}

/** Cached until this recipe or an author changes. */
export async function getRecipe(slug: string): Promise<RecipeQuery['post']> {
  return (await query(RecipeDocument, { slug }, [`slug:${slug}`, 'users'])).post;
}

export async function getCards(slugs: string[]): Promise<CardFragment[]> {
  return (await Promise.all(slugs.map(getRecipe))).flatMap((recipe) => recipe ?? []);
}
