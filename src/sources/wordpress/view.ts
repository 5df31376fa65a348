import { PUBLISH } from '../../model/post.ts';
import type { PostFilter } from '../../model/query/post-query.ts';
import type { Overrides, SourceTraits, SourceView } from '../../model/source.ts';
import { compareNamed } from '../../util/text.ts';
import type { Context } from './context.ts';
import { findPosts } from './find-posts.ts';
import { findOverridden } from './overridden.ts';
import { loadUris } from './permalinks.ts';
import { findMedia, loadBodies, loadImages, loadMeta } from './post-parts.ts';
import { type DatabasePost, fromPosts } from './posts.ts';
import type { ListStatements } from './query/list-statements.ts';
import { countMetaKeys, countPosts, countValues, listPosts, listStatement } from './query/run-query.ts';
import { isReadable, whereOf } from './query/where.ts';
import { loadOptions } from './settings.ts';
import { all, type Condition } from './sql/expressions.ts';
import { countTerms, findTerms, loadTermRows, termsOfPosts, toTerm } from './terms.ts';
import { findUsers, listUsers, loadAuthors } from './users.ts';

const PUBLISHED: PostFilter = { statuses: [PUBLISH] };

/** The database, asked by SQL. It runs none until it is asked something. */
export function sqlView(
  traits: SourceTraits,
  context: Context,
  overrides: Overrides | undefined,
  statements: ListStatements,
): SourceView<DatabasePost> {
  let overridden: Promise<number[]> | undefined;
  const where = async (filter: PostFilter): Promise<Condition> => {
    overridden ??= findOverridden(context, overrides);
    return whereOf(context, filter, await overridden);
  };
  const whereReadable = async (filter: PostFilter): Promise<Condition> =>
    all([await where(filter), isReadable(context, filter)]);

  return {
    traits,
    posts: {
      findPosts: (refs) => findPosts(context, refs, overrides),
      async listPosts(query, window) {
        // Beside files, the statement also depends on which posts they override.
        const key = overrides ? undefined : JSON.stringify([query, window]);
        let statement = key === undefined ? undefined : statements.get(key);
        if (!statement) {
          statement = listStatement(context, query, await where(query.filter), window);
          if (key !== undefined) statements.set(key, statement);
        }
        return listPosts(context, statement);
      },
      countPosts: async (filter) => countPosts(context, await where(filter)),
      countValues: async (filter, key) => countValues(context, await whereReadable(filter), key),
      countMetaKeys: async (filter) =>
        countMetaKeys(context, filter.types?.[0] ?? '', await whereReadable(filter)),
      knownTypes: () => context.types,
      async listTypes() {
        const isKnown = await where(context.viewer.audience === 'staff' ? {} : PUBLISHED);
        const rows = await context.run(fromPosts(context).select('p.post_type').distinct().where(isKnown));
        return rows.map((row) => row.post_type);
      },
    },
    users: {
      find: (refs) => findUsers(context, refs),
      list: (after, limit) => listUsers(context, after, limit),
    },
    terms: {
      find: (taxonomy, refs) => findTerms(context, taxonomy, refs),
      list: async (taxonomy) => (await loadTermRows(context, taxonomy)).map(toTerm).sort(compareNamed),
      count: async (taxonomy, slugs) => countTerms(context, taxonomy, slugs, await where(PUBLISHED)),
    },
    parts: {
      meta: (posts, keys) => loadMeta(context, posts, keys),
      uri: (posts) => loadUris(context, posts),
      body: (posts) => loadBodies(context, posts),
      author: (posts) => loadAuthors(context, posts),
      terms: (posts) => termsOfPosts(context, posts),
      image: (posts) => loadImages(context, posts),
    },
    findMedia: (ids) => findMedia(context, ids),
    async loadSettings() {
      const { blogname, blogdescription, siteurl } = await loadOptions(context);
      return { title: blogname, description: blogdescription, url: siteurl };
    },
  };
}
