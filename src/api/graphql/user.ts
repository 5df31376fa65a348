import { globalId } from '../../model/ids.ts';
import { avatarUrl, findUser, pageUsers } from '../../site/users.ts';
import type { Builder } from './builder.ts';
import { addConnection, forwardArgs } from './connection.ts';
import { refOf } from './id-type.ts';
import { POST_LIST, pagePosts, postListArgs } from './post-connection.ts';

export function addUser(builder: Builder): void {
  const idType = builder.enumType('UserNodeIdTypeEnum', { values: ['ID', 'DATABASE_ID', 'SLUG'] as const });
  const avatar = builder.objectRef<{ url: string | null }>('Avatar').implement({
    fields: (t) => ({ url: t.exposeString('url', { nullable: true }) }),
  });

  builder.objectType('User', {
    interfaces: ['Node', 'NodeWithMeta'],
    extensions: { directives: { key: [{ fields: 'id' }] } },
    fields: (t) => ({
      id: t.id({ resolve: (user) => globalId('user', user.key) }),
      databaseId: t.field({ type: 'SafeInt', resolve: (user) => user.databaseId }),
      slug: t.exposeString('slug'),
      name: t.exposeString('name'),
      firstName: t.exposeString('firstName', { nullable: true }),
      lastName: t.exposeString('lastName', { nullable: true }),
      description: t.exposeString('description', { nullable: true }),
      email: t.string({
        nullable: true,
        description: 'Null without a token.',
        resolve: (user, _, { context }) => context.access.emailOf(user),
      }),
      avatar: t.field({
        type: avatar,
        nullable: true,
        args: { size: t.arg.int() },
        resolve: (user, { size }) => ({ url: avatarUrl(user, size) }),
      }),
      posts: t.field({
        ...POST_LIST,
        description: 'Of the same types as `Query.posts`.',
        args: postListArgs(t.arg),
        resolve: (user, args, { context }) =>
          pagePosts(context, args, { source: user.source, authorSlugs: [user.slug] }),
      }),
    }),
  });
  addConnection(builder, 'User');

  builder.queryFields((t) => ({
    user: t.field({
      type: 'User',
      nullable: true,
      args: { id: t.arg.id({ required: true }), idType: t.arg({ type: idType }) },
      resolve: (_, args, { context }) => findUser(context, refOf<'SLUG'>('user', args.id, args.idType)),
    }),
    users: t.field({
      type: 'UserConnection',
      description: 'By name.',
      args: forwardArgs(t.arg),
      resolve: (_, args, { context }) => pageUsers(context, args),
    }),
  }));
}
