import type { ArgBuilder, ArgumentRef } from '@pothos/core';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../site/paging.ts';
import { andThen } from '../../util/maybe-promise.ts';
import type { Builder, SchemaTypes } from './builder.ts';

export type OptionalArg<Value> = ArgumentRef<SchemaTypes, Value | null | undefined>;
export type ForwardArgRefs = { first: OptionalArg<number>; after: OptionalArg<string> };

export function addPageInfo(builder: Builder): void {
  builder.objectType('PageInfo', {
    extensions: { directives: { shareable: {} } },
    fields: (t) => ({
      hasNextPage: t.boolean({ resolve: (page) => page.hasNextPage() }),
      hasPreviousPage: t.boolean({ resolve: (page) => page.hasPreviousPage() }),
      startCursor: t.string({ nullable: true, resolve: (page) => page.cursorAt(0) }),
      endCursor: t.string({ nullable: true, resolve: (page) => page.cursorAt(-1) }),
    }),
  });
}

export function addConnection(builder: Builder, nodeType: 'Post' | 'User' | 'Category' | 'Tag'): void {
  // Pothos cannot follow a union of type names, and all four connections have one shape.
  const node = nodeType as 'User';
  builder.objectType(`${node}Edge`, {
    fields: (t) => ({
      cursor: t.string({ nullable: true, resolve: ({ place }) => place?.page.cursorAt(place.index) }),
      node: t.field({ type: node, resolve: (edge) => edge.node }),
    }),
  });
  builder.objectType(`${node}Connection`, {
    fields: (t) => ({
      nodes: t.field({ type: [node], resolve: (page) => page.nodes() }),
      edges: t.field({
        type: [`${node}Edge`],
        resolve: (page) =>
          andThen(page.nodes(), (nodes) => nodes.map((node, index) => ({ node, place: { page, index } }))),
      }),
      pageInfo: t.field({ type: 'PageInfo', resolve: (page) => page }),
    }),
  });
}

export function forwardArgs(arg: ArgBuilder<SchemaTypes>): ForwardArgRefs {
  return {
    first: arg.int({
      description: `The page size: ${DEFAULT_PAGE_SIZE} unless given, and at most ${MAX_PAGE_SIZE}.`,
    }),
    after: arg.string({ description: 'The `endCursor` of the page before.' }),
  };
}
