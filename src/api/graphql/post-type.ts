import { PostList } from '../../site/posts/post-list.ts';
import { listPostTypes, type MetaKeyCount, metaKeysOf } from '../../site/posts/post-types.ts';
import { ANY } from '../../site/posts/where/where.ts';
import type { Builder } from './builder.ts';

export function addPostType(builder: Builder): void {
  const metaKey = builder.objectRef<MetaKeyCount>('MetaKey').implement({
    fields: (t) => ({
      key: t.exposeString('key'),
      count: t.exposeInt('count', { description: 'How many posts have the key.' }),
    }),
  });
  const postType = builder.objectRef<string>('PostType').implement({
    fields: (t) => ({
      name: t.string({ resolve: (name) => name }),
      count: t.int({
        description: 'How many of its posts you may see.',
        resolve: (name, _, { context }) =>
          new PostList(context, { postType: [name], status: ANY }, {}).count(),
      }),
      metaKeys: t.field({ type: [metaKey], resolve: (name, _, { context }) => metaKeysOf(context, name) }),
    }),
  });

  builder.queryField('postTypes', (t) =>
    t.field({
      type: [postType],
      description: 'The types that have posts, and the meta keys in use on each.',
      resolve: (_root, _args, { context }) => listPostTypes(context),
    }),
  );
}
