import type { ContentModel } from '../../../model/content-model.ts';
import { type PostRef, PUBLISH } from '../../../model/post.ts';
import type { PostFilter } from '../../../model/query/post-query.ts';
import { decodeSlug } from '../../../model/slug.ts';
import type { Overrides, PostQueries, SourceTraits, SourceView } from '../../../model/source.ts';
import { SEARCH_CACHE_BYTES } from '../../../store/query/search.ts';
import { StoreQueries } from '../../../store/view.ts';
import { comparePrecedence } from '../find-posts.ts';
import { type DatabasePost, hiddenPost } from '../posts.ts';
import { slugForms } from '../sql/expressions.ts';
import type { Content } from './content.ts';
import { type MirrorPost, TERM_IDS } from './mirror-post.ts';
import type { OnDemand } from './on-demand.ts';
import { toStoreFilter } from './store-filter.ts';

let views = 0;

/** One version of the mirror, as a visitor's view. It gives the answers that SQL would, and takes the same cursors. */
export function mirrorView(
  { posts: copy, terms, authors }: Content,
  { model, traits }: { model: ContentModel; traits: SourceTraits },
  onDemand: OnDemand,
  overrides: Overrides | undefined,
): SourceView<DatabasePost> {
  const types = [...model.types.keys()];
  const snapshot = copy.store.current();
  const sql = (): SourceView<DatabasePost> => onDemand.sql(overrides);
  const isOverridden = (type: string, name: string): boolean =>
    overrides?.hides(type, decodeSlug(name)) ?? false;
  const queries = new StoreQueries(snapshot, 'public', {
    loadTexts: async (posts) => (await onDemand.bodies(posts, false)).map((body) => body?.text ?? ''),
    exclusion: types.some((type) => overrides?.countOf(type))
      ? {
          name: String(++views),
          has: (row) => isOverridden(snapshot.rows.scopeOf(row).type, snapshot.rows.slugOf(row)),
        }
      : undefined,
  });
  const withKey = (by: 'number' | 'slug', key: string | number): MirrorPost[] =>
    snapshot.find(by, key).map((row) => snapshot.table.post(row));
  const withSlugs = (slugs: readonly string[]): MirrorPost[] =>
    slugForms(slugs).flatMap((form) => withKey('slug', form));

  const find = ({ by, value }: PostRef): DatabasePost[] => {
    if (by === 'number') return copy.isHidden(types, value) ? [hiddenPost(value)] : withKey('number', value);
    const slug = decodeSlug(value);
    const isNamed = (post: MirrorPost): boolean =>
      post.slug.toLowerCase() === slug.toLowerCase() && !isOverridden(post.type, post.name);
    return by === 'slug' ? withSlugs([slug]).filter(isNamed).sort(comparePrecedence) : [];
  };

  const idsWithSlugs = (slugs: readonly string[]): number[] =>
    withSlugs(slugs).map((post) => post.databaseId);
  const translate = (filter: PostFilter): PostFilter =>
    toStoreFilter(filter, { terms, authors, model, idsWithSlugs });

  /** A search of more text than the store keeps would fetch the rest every time. */
  const isTooMuch = ({ search }: PostFilter): boolean =>
    search !== undefined && copy.bodyBytes > 0.9 * SEARCH_CACHE_BYTES;
  const ask = <Answer>(
    filter: PostFilter,
    question: (of: PostQueries, filter: PostFilter) => Answer,
  ): Answer => (isTooMuch(filter) ? question(sql().posts, filter) : question(queries, translate(filter)));
  /** SQL may find a post that the mirror is yet to have, and whose parts it could not give. */
  const listBySql: PostQueries['listPosts'] = async ({ filter, order }, window) => {
    const hits = await sql().posts.listPosts({ filter, order }, window);
    const known = hits.map(({ post, position }) => ({
      post: withKey('number', post.databaseId)[0] as MirrorPost,
      position,
    }));
    const unknown = hits
      .filter((_, index) => !known[index]?.post)
      .map(({ post }) => ({ by: 'number' as const, value: post.databaseId }));
    return unknown.length === 0
      ? known
      : listBySql(
          { filter: { ...filter, excludedIds: [...(filter.excludedIds ?? []), ...unknown] }, order },
          window,
        );
  };
  const countPosts = (filter: PostFilter): Promise<number> => ask(filter, (of, own) => of.countPosts(own));

  const view: SourceView<MirrorPost> = {
    traits,
    posts: {
      async findPosts(refs) {
        const uris = refs.filter((ref) => ref.by === 'uri');
        const byUri = uris.length > 0 ? await sql().posts.findPosts(uris) : [];
        let next = 0;
        const own = (posts: readonly DatabasePost[] = []): MirrorPost[] =>
          posts.flatMap((post) => withKey('number', post.databaseId));
        return refs.map((ref) => (ref.by === 'uri' ? own(byUri[next++]) : find(ref))) as MirrorPost[][];
      },
      listPosts: (query, window) =>
        isTooMuch(query.filter)
          ? listBySql(query, window)
          : queries.listPosts({ ...query, filter: translate(query.filter) }, window),
      countPosts,
      countValues: (filter, key) => ask(filter, (of, own) => of.countValues(own, key)),
      countMetaKeys: (filter) => queries.countMetaKeys(filter),
      knownTypes: () => types,
      async listTypes() {
        const counts = await Promise.all(
          types.map((type) => countPosts({ types: [type], statuses: [PUBLISH] })),
        );
        return types.filter((_, index) => counts[index]);
      },
    },
    users: { find: (refs) => sql().users.find(refs), list: (after, limit) => sql().users.list(after, limit) },
    terms: {
      find: (taxonomy, refs) => sql().terms.find(taxonomy, refs),
      list: (taxonomy) => sql().terms.list(taxonomy),
      count: (taxonomy, slugs) =>
        Promise.all(slugs.map((slug) => countPosts({ terms: [{ taxonomy, slugs: [slug] }] }))),
    },
    parts: {
      uri: (posts) => onDemand.part('uri', posts),
      image: (posts) => onDemand.part('image', posts),
      body: (posts) => onDemand.bodies(posts),
      author: async (posts) => posts.map((post) => authors.get(post.authorId) ?? null),
      terms: async (posts) =>
        posts.map((post) =>
          terms.withIds(
            post.terms.flatMap(({ taxonomy, slug }) => (taxonomy === TERM_IDS ? Number(slug) : [])),
          ),
        ),
    },
    findMedia: async (ids) => sql().findMedia?.(ids) ?? [],
    loadSettings: () => sql().loadSettings?.() as ReturnType<NonNullable<SourceView['loadSettings']>>,
  };
  return view;
}
