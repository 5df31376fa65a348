import type { ArgBuilder, ArgumentRef, ObjectRef } from '@pothos/core';
import { type Changed, changeMeta } from '../../site/change-meta.ts';
import type { MetaHolder } from '../../site/meta.ts';
import type { Builder, SchemaTypes } from './builder.ts';

export function addMetaMutations(builder: Builder): void {
  builder.mutationType({ description: 'Each needs the write token. An `id` is a global ID or a number.' });
  const postResult = addMutationsOf(builder, 'Post');
  addMutationsOf(builder, 'User');

  builder.mutationField('purgeCache', (t) =>
    t.boolean({
      description: 'Forgets cached database answers, and looks at the files again.',
      resolve: async (_root, _args, { context }) => {
        context.access.requireWriter();
        await context.site.purge();
        context.refresh();
        return true;
      },
    }),
  );
  builder.mutationField('incrementPostMeta', (t) =>
    t.field({
      type: postResult,
      description: "Adds to the key's first row, or to 0. Concurrent calls all count.",
      args: { ...keyArgs(t.arg), by: t.arg.int({ defaultValue: 1 }) },
      resolve: (_, { id, key, by }, { context }) =>
        changeMeta(context, 'post', id, { kind: 'increment', key, by: by ?? 1 }),
    }),
  );
}

function addMutationsOf(
  builder: Builder,
  owner: 'Post' | 'User',
): ObjectRef<SchemaTypes, Changed<MetaHolder>> {
  const name = owner.toLowerCase() as Lowercase<typeof owner>;
  const result = builder.objectRef<Changed<MetaHolder>>(`${owner}MetaResult`).implement({
    fields: (t) => ({
      changed: t.exposeBoolean('changed', { description: 'Whether anything is different.' }),
      [name]: t.field({ type: owner, resolve: ({ holder }) => holder }),
    }),
  });

  builder.mutationFields((t) => ({
    [`add${owner}Meta`]: t.field({
      type: result,
      description: `Like \`add_${name}_meta\`: appends a row. With \`unique\`, does nothing if the key exists.`,
      args: {
        ...keyArgs(t.arg),
        value: t.arg({ type: 'JSON', required: true }),
        unique: t.arg.boolean({ defaultValue: false }),
      },
      resolve: (_, { id, key, value, unique }, { context }) =>
        changeMeta(context, name, id, { kind: 'add', key, value: value ?? null, unique: unique ?? false }),
    }),
    [`update${owner}Meta`]: t.field({
      type: result,
      description: `Like \`update_${name}_meta\`: sets every row, or those equal to \`prevValue\`. Creates the key if it is absent.`,
      args: {
        ...keyArgs(t.arg),
        value: t.arg({ type: 'JSON', required: true }),
        prevValue: t.arg({ type: 'JSON' }),
      },
      resolve: (_, { id, key, value, prevValue }, { context }) =>
        changeMeta(context, name, id, {
          kind: 'update',
          key,
          value: value ?? null,
          only: prevValue ?? undefined,
        }),
    }),
    [`delete${owner}Meta`]: t.field({
      type: result,
      description: `Like \`delete_${name}_meta\`: removes every row, or those equal to \`value\`.`,
      args: { ...keyArgs(t.arg), value: t.arg({ type: 'JSON' }) },
      resolve: (_, { id, key, value }, { context }) =>
        changeMeta(context, name, id, { kind: 'delete', key, only: value ?? undefined }),
    }),
  }));
  return result;
}

function keyArgs(arg: ArgBuilder<SchemaTypes>): Record<'id' | 'key', ArgumentRef<SchemaTypes, string>> {
  return { id: arg.id({ required: true }), key: arg.string({ required: true }) };
}
