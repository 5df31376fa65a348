import type { ArgBuilder } from '@pothos/core';
import type { Facet } from '../../model/query/facets.ts';
import { pageSize } from '../../site/paging.ts';
import { PostList } from '../../site/posts/post-list.ts';
import { type PageArgs, PostPage } from '../../site/posts/post-page.ts';
import type { Scope, Where } from '../../site/posts/where/where.ts';
import type { RequestContext } from '../../site/request-context.ts';
import type { Builder, SchemaTypes } from './builder.ts';
import { addConnection, type ForwardArgRefs, forwardArgs, type OptionalArg } from './connection.ts';

const DEFAULT_FACETS = 50;

/** Lists are not batched: each one is a question to the sources. */
export const POST_LIST = { type: 'PostConnection', extensions: { cost: 100 } } as const;

export function postListArgs(arg: ArgBuilder<SchemaTypes>): ForwardArgRefs & { where: OptionalArg<Where> } {
  return { where: arg({ type: 'PostWhere' }), ...forwardArgs(arg) };
}

export function pagePosts(
  context: RequestContext,
  args: PageArgs & { where?: Where | null },
  scope: Scope,
): PostPage {
  return new PostPage(new PostList(context, args.where ?? {}, scope), args);
}

export function addPostConnection(builder: Builder): void {
  addConnection(builder, 'Post');
  const facet = builder.objectRef<Facet>('MetaFacet').implement({
    fields: (t) => ({
      value: t.field({ type: 'JSON', nullable: true, resolve: ({ value }) => value }),
      count: t.exposeInt('count', { description: 'How many posts have the value.' }),
    }),
  });
  builder.objectFields('PostConnection', (t) => ({
    totalCount: t.int({ description: 'The posts on all pages.', resolve: (page) => page.list.count() }),
    metaFacet: t.field({
      extensions: { cost: 2000 },
      type: [facet],
      description:
        "A key's values on all pages, the most frequent first. A list counts once for each element.",
      args: { key: t.arg.string({ required: true }), first: t.arg.int({ defaultValue: DEFAULT_FACETS }) },
      resolve: (page, { key, first }) => page.list.facets(key, pageSize('first', first ?? DEFAULT_FACETS)),
    }),
  }));

  builder.objectField('Post', 'revisions', (t) =>
    t.field({
      ...POST_LIST,
      description: 'What WordPress saved of a database post, autosaves included. Empty without a token.',
      args: postListArgs(t.arg),
      resolve: (post, args, { context }) =>
        pagePosts(context, args, {
          defaultType: post.type,
          revisionsOf: post.databaseId,
          source: context.access.seesRevisions ? post.source : null,
        }),
    }),
  );

  const addList = (name: string, description: string, scope: Scope): void => {
    builder.queryField(name, (t) =>
      t.field({
        ...POST_LIST,
        description,
        args: {
          ...postListArgs(t.arg),
          last: t.arg.int({ description: 'The page size, when paging backwards.' }),
          before: t.arg.string({ description: 'The `startCursor` of the page after.' }),
          offset: t.arg.int({ description: 'How many posts to skip, for numbered pages.' }),
        },
        resolve: (_, args, { context }) => pagePosts(context, args, scope),
      }),
    );
  };
  addList(
    'posts',
    'Newest first. Type `post` unless `where.postType` says otherwise; every type on a site that has no `post`.',
    {},
  );
  addList('pages', 'Like `posts`, for type `page`.', { defaultType: 'page' });
}
