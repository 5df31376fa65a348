import { getAllMeta, getMeta, hasMeta } from '../../site/meta.ts';
import type { Builder } from './builder.ts';
import { typeNameOf } from './node.ts';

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
