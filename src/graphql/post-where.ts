import { ANY } from '../site/posts/where.ts';
import type { Builder } from './builder.ts';

export function addPostWhere(builder: Builder): void {
  const status = builder.enumType('PostStatusEnum', {
    description: 'Without a token, only published posts are ever found.',
    values: {
      PUBLISH: { value: 'publish' },
      FUTURE: { value: 'future' },
      DRAFT: { value: 'draft' },
      PENDING: { value: 'pending' },
      PRIVATE: { value: 'private' },
      TRASH: { value: 'trash' },
      ANY: { value: ANY },
    },
  });

  builder.inputType('PostWhere', {
    fields: (t) => ({
      postType: t.stringList({ description: '`"any"` is every type that the gateway serves.' }),
      status: t.field({ type: status, description: '`PUBLISH` unless given.' }),
      stati: t.field({ type: [status] }),
    }),
  });
}
