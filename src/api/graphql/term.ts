import { CATEGORY, TAG } from '../../model/content-model.ts';
import { globalId } from '../../model/ids.ts';
import { ANY } from '../../site/posts/where/where.ts';
import { allTerms, countTerm, findTerm, pageTerms } from '../../site/terms.ts';
import type { Builder } from './builder.ts';
import { addConnection, forwardArgs } from './connection.ts';
import { refOf } from './id-type.ts';
import { POST_LIST, pagePosts, postListArgs } from './post-connection.ts';

const NAMES = {
  category: { taxonomy: CATEGORY, type: 'Category', list: 'categories' },
  tag: { taxonomy: TAG, type: 'Tag', list: 'tags' },
} as const;

export function addTerm(builder: Builder, name: keyof typeof NAMES): void {
  const { taxonomy, type, list } = NAMES[name];
  const idType = builder.enumType(`${type}IdType`, {
    values: ['ID', 'DATABASE_ID', 'SLUG', 'NAME'] as const,
  });

  builder.objectType(type, {
    interfaces: ['Node'],
    fields: (t) => ({
      id: t.id({ resolve: (term) => globalId('term', term.key) }),
      databaseId: t.field({ type: 'SafeInt', resolve: (term) => term.databaseId }),
      name: t.exposeString('name'),
      slug: t.exposeString('slug'),
      count: t.int({
        description: 'Its published posts.',
        resolve: (term, _, { context }) => countTerm(context, term),
      }),
      posts: t.field({
        ...POST_LIST,
        description: 'Of every type, unless `where.postType` says otherwise.',
        args: postListArgs(t.arg),
        resolve: (term, args, { context }) =>
          pagePosts(context, args, { defaultType: ANY, terms: [{ taxonomy, slugs: [term.slug] }] }),
      }),
    }),
  });
  addConnection(builder, type);

  builder.queryFields((t) => ({
    [name]: t.field({
      type,
      nullable: true,
      args: { id: t.arg.id({ required: true }), idType: t.arg({ type: idType }) },
      resolve: (_, args, { context }) =>
        findTerm(context, taxonomy, refOf<'SLUG' | 'NAME'>('term', args.id, args.idType)),
    }),
    [list]: t.field({
      type: `${type}Connection`,
      description: 'By name.',
      args: forwardArgs(t.arg),
      resolve: async (_, args, { context }) => pageTerms(await allTerms(context, taxonomy), args),
    }),
  }));
}
