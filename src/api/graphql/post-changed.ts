import { globalId, parseId } from '../../model/ids.ts';
import type { SeenChange } from '../../site/changes/subscriptions.ts';
import { findPost } from '../../site/posts/find-post.ts';
import type { Builder } from './builder.ts';

export function addPostChanged(builder: Builder): void {
  const kind = builder.enumType('ChangeKind', {
    description: 'As you see it: without a token, publishing is `CREATED` and unpublishing is `DELETED`.',
    values: ['CREATED', 'UPDATED', 'DELETED'] as const,
  });
  const postChange = builder.objectRef<SeenChange>('PostChange').implement({
    fields: (t) => ({
      kind: t.field({ type: kind, resolve: (seen) => seen.kind }),
      id: t.id({ resolve: ({ change }) => globalId('post', change.key) }),
      post: t.field({
        type: 'Post',
        nullable: true,
        description: 'As it is now. Null once it is gone.',
        resolve: (seen, _, { context }) =>
          seen.kind === 'DELETED'
            ? null
            : findPost(context, parseId('post', globalId('post', seen.change.key))),
      }),
    }),
  });

  builder.subscriptionType({
    fields: (t) => ({
      postChanged: t.field({
        type: postChange,
        description:
          'Edits to files and in WordPress, scheduled posts that come due, and mutations. Sent as server-sent events.',
        args: { postType: t.arg.stringList() },
        subscribe: (_, { postType }, { context, requestInfo }) =>
          context.site.subscriptions.open(context.access, postType ?? [], requestInfo.signal),
        resolve: (seen, _, { context }) => {
          context.refresh();
          return seen;
        },
      }),
    }),
  });
}
