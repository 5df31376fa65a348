import { parseGlobalId, parseId } from '../../model/ids.ts';
import type { Post } from '../../model/post.ts';
import type { Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import { findPost } from '../../site/posts/find-post.ts';
import { findTerm } from '../../site/terms.ts';
import { findUser } from '../../site/users.ts';
import type { Builder } from './builder.ts';

export function typeNameOf(node: Post | User | Term): string {
  if ('taxonomy' in node) return node.taxonomy === 'tag' ? 'Tag' : 'Category';
  return 'status' in node ? 'Post' : 'User';
}

export function addNode(builder: Builder): void {
  builder.interfaceType('Node', {
    description: 'An object with a global ID.',
    resolveType: typeNameOf,
    fields: (t) => ({ id: t.id() }),
  });

  builder.queryField('node', (t) =>
    t.field({
      type: 'Node',
      nullable: true,
      description: 'Finds a post, a user, a category or a tag by its global ID.',
      args: { id: t.arg.id({ required: true }) },
      resolve: async (_, { id }, { context }) => {
        const user = parseGlobalId('user', id);
        if (user) return findUser(context, user);
        const term = parseGlobalId('term', id);
        if (term) return (await findTerm(context, 'category', term)) ?? findTerm(context, 'tag', term);
        return findPost(context, parseId('post', id));
      },
    }),
  );
}
