import { badInput } from '../../model/errors.ts';
import { findPost } from '../../site/posts/find-post.ts';
import type { Builder } from './builder.ts';
import { refOf } from './id-type.ts';

export function addPostLookup(builder: Builder): void {
  const postIdType = builder.enumType('PostIdType', {
    values: ['ID', 'DATABASE_ID', 'SLUG', 'URI'] as const,
  });
  const pageIdType = builder.enumType('PageIdType', { values: ['ID', 'DATABASE_ID', 'URI'] as const });

  builder.queryFields((t) => ({
    post: t.field({
      type: 'Post',
      nullable: true,
      description: 'Finds a post of any type, by `slug` or by `id`.',
      args: {
        id: t.arg.id({
          description: 'A global ID or a number of either sign, unless `idType` says otherwise.',
        }),
        idType: t.arg({ type: postIdType }),
        slug: t.arg.string(),
        postType: t.arg.string({ description: 'Tells apart posts of different types that share a slug.' }),
      },
      resolve: (_, { id, idType, slug, postType }, { context }) => {
        const type = postType === 'any' ? null : postType;
        if (typeof slug === 'string') {
          if (typeof id === 'string') throw badInput('slug', 'cannot be used together with "id"');
          return findPost(context, { by: 'slug', value: slug }, type);
        }
        if (typeof id !== 'string') throw badInput('id', 'or "slug" is required');
        return findPost(context, refOf<'SLUG' | 'URI'>('post', id, idType), type);
      },
    }),
    page: t.field({
      type: 'Post',
      nullable: true,
      description: 'Finds a post of type `page`.',
      args: { id: t.arg.id({ required: true }), idType: t.arg({ type: pageIdType }) },
      resolve: (_, { id, idType }, { context }) =>
        findPost(context, refOf<'URI'>('post', id, idType), 'page'),
    }),
  }));
}
