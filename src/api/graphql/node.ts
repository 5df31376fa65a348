import { CATEGORY, TAG } from '../../model/content-model.ts';
import { parseGlobalId, parseId } from '../../model/ids.ts';
import type { Node } from '../../model/node.ts';
import { findNode } from '../../site/find-node.ts';
import type { Builder } from './builder.ts';

const TYPE_NAMES: Readonly<Record<string, string>> = { post: 'Post', user: 'User' };
const TERM_TYPES = new Map([
  [CATEGORY, 'Category'],
  [TAG, 'Tag'],
]);

export function typeNameOf(node: Node): string | undefined {
  return node.kind === 'term' ? TERM_TYPES.get(node.taxonomy) : TYPE_NAMES[node.kind];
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
        const kind = (['user', 'term'] as const).find((one) => parseGlobalId(one, id)) ?? 'post';
        const node = await findNode(context, kind, parseId(kind, id));
        return node && typeNameOf(node) ? node : null;
      },
    }),
  );
}
