import { CATEGORY, TAG } from '../../model/content-model.ts';
import { parseGlobalId, parseId } from '../../model/ids.ts';
import type { Node } from '../../model/node.ts';
import { findNode } from '../../site/find-node.ts';
import { getAllMeta, getMeta, hasMeta } from '../../site/meta.ts';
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

export function addNodeWithMeta(builder: Builder): void {
  builder.interfaceType('NodeWithMeta', {
    description: "An object with WordPress's meta API. A key has an ordered list of rows.",
    resolveType: typeNameOf,
    fields: (t) => ({
      meta: t.field({
        type: 'JSON',
        nullable: true,
        description:
          'Like `get_post_meta`: all rows of the key, or `[]`. With `single`, the first row, or `""`. With no key, the same as `allMeta`.',
        args: { key: t.arg.string(), single: t.arg.boolean({ defaultValue: false }) },
        resolve: (holder, { key, single }, { context }) =>
          getMeta(context, holder, key ?? '', single ?? false),
      }),
      allMeta: t.field({
        extensions: { cost: 10 },
        type: 'JSON',
        description: 'Every key that you may see, as `{key: [rows]}`.',
        resolve: (holder, _, { context }) => getAllMeta(context, holder),
      }),
      hasMeta: t.boolean({
        nullable: true,
        description: 'Like `metadata_exists`: whether the key has any row, even an empty one.',
        args: { key: t.arg.string({ required: true }) },
        resolve: (holder, { key }, { context }) => hasMeta(context, holder, key),
      }),
    }),
  });
}
