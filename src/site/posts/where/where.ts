import { CATEGORY, TAG } from '../../../model/content-model.ts';
import { type IdRef, parseId } from '../../../model/ids.ts';
import { PUBLISH, type SourceKind } from '../../../model/post.ts';
import type { PostFilter, PostQuery, TermCondition } from '../../../model/query/post-query.ts';
import { decodeSlug } from '../../../model/slug.ts';
import type { RequestContext } from '../../request-context.ts';
import { type DateQuery, toDateSpan } from './date-query.ts';
import { ANY, limited, type Optional } from './input.ts';
import { type DeclaredCast, type MetaQuery, toMetaCondition } from './meta-query.ts';
import { type PostOrder, toOrder } from './orderby.ts';

export type Where = Optional<{
  postType: readonly string[];
  source: SourceKind;
  status: string;
  stati: readonly string[];
  in: readonly string[];
  notIn: readonly string[];
  name: string;
  nameIn: readonly string[];
  author: number;
  authorName: string;
  categoryName: string;
  tag: string;
  tagSlugIn: readonly string[];
  dateQuery: DateQuery;
  search: string;
  metaQuery: MetaQuery;
  orderby: readonly PostOrder[];
}>;

/** What a list is about before `where` has its say, such as one author's posts. */
export interface Scope extends Pick<PostFilter, 'authorSlugs' | 'terms' | 'revisionsOf'> {
  readonly defaultType?: string;
  /** Null is no source at all. */
  readonly source?: SourceKind | null;
}

export { ANY };

const MAX_WORDS = 32;

/** What the caller asked for, narrowed to the statuses that they may see. */
export function toPostQuery(context: RequestContext, where: Where, scope: Scope): PostQuery {
  const statuses = [...(where.status ? [where.status] : []), ...(where.stati ?? [])];
  const types = where.postType?.length
    ? limited('where.postType', where.postType)
    : [scope.defaultType ?? usualType(context)];
  const search = where.search ? wordsOf(where.search) : undefined;
  const declaredCast: DeclaredCast = (key) => context.site.fields.castOf(unlessAny(types), key);
  const filter: PostFilter = {
    types: unlessAny(types),
    statuses: context.access.statuses(unlessAny(statuses.length > 0 ? statuses : [PUBLISH])),
    authorSlugs: unlessEmpty([
      ...(scope.authorSlugs ?? []),
      ...(where.authorName ? [decodeSlug(where.authorName)] : []),
    ]),
    authorId: where.author || undefined,
    terms: unlessEmpty([...(scope.terms ?? []), ...termConditions(where)]),
    ids: where.in ? refsOf('where.in', where.in) : undefined,
    excludedIds: where.notIn ? unlessEmpty(refsOf('where.notIn', where.notIn)) : undefined,
    slugs: slugsOf(where),
    search,
    lockProtected: !context.access.readsProtected,
    revisionsOf: scope.revisionsOf,
    meta: where.metaQuery ? toMetaCondition(where.metaQuery, declaredCast) : undefined,
    ...(where.dateQuery && toDateSpan(where.dateQuery)),
  };
  return { filter, order: toOrder(where.orderby ?? [], search !== undefined, declaredCast) };
}

/** Goes by published posts, so that a draft neither shows through nor changes a preview's lists. */
function usualType(context: RequestContext): string {
  return context.views.some((view) => view.posts.knownTypes('public').includes('post')) ? 'post' : ANY;
}

function unlessAny(names: readonly string[]): readonly string[] | undefined {
  return names.includes(ANY) ? undefined : [...new Set(names)].sort();
}

function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** Text that is no ID names no post, as in a lookup. */
function refsOf(argument: string, ids: readonly string[]): IdRef[] {
  return limited(argument, ids).flatMap((id) => parseId('post', id) ?? []);
}

function slugsOf({ name, nameIn }: Where): string[] | undefined {
  const listed = nameIn ? limited('where.nameIn', nameIn).map(decodeSlug) : undefined;
  if (!name) return listed;
  return (listed?.includes(decodeSlug(name)) ?? true) ? [decodeSlug(name)] : [];
}

function termConditions({ categoryName, tag, tagSlugIn }: Where): TermCondition[] {
  const conditions = [
    ...splitSlugs('where.categoryName', CATEGORY, categoryName),
    ...splitSlugs('where.tag', TAG, tag),
  ];
  if (tagSlugIn?.length)
    conditions.push({ taxonomy: TAG, slugs: limited('where.tagSlugIn', tagSlugIn).map(decodeSlug) });
  return conditions;
}

/** WordPress's shorthand: `a,b` is either and `a+b` is both. The pluses of `C++` join nothing. */
function splitSlugs(argument: string, taxonomy: string, text: string | null | undefined): TermCondition[] {
  if (!text) return [];
  limited(argument, text.split(/[,+]/), MAX_WORDS);
  return text.split(/(?<=[^+,])\+(?=[^+,])/).map((part) => ({
    taxonomy,
    withChildren: true,
    slugs: part.split(',').map((slug) => decodeSlug(slug.trim())),
  }));
}

function wordsOf(search: string): readonly string[] | undefined {
  const words = Array.from(search.matchAll(/"([^"]+)"|[^\s"]+/g), ([word, phrase]) =>
    (phrase ?? word).trim().replace(/\s+/g, ' '),
  );
  return unlessEmpty(limited('where.search', words.filter(Boolean), MAX_WORDS));
}
