import { MapperKind, mapSchema, printSchemaWithDirectives } from '@graphql-tools/utils';
import type { GraphQLSchema } from 'graphql';
import { badInput } from '../../model/errors.ts';
import { type IdRef, type NodeKind, parseId } from '../../model/ids.ts';
import type { MetaHolder } from '../../site/meta.ts';
import { findPost } from '../../site/posts/find-post.ts';
import type { RequestContext } from '../../site/request-context.ts';
import { findUser } from '../../site/users.ts';
import { isJsonObject, type JsonObject } from '../../util/json.ts';
import type { Builder } from './builder.ts';
import { typeNameOf } from './node.ts';

// The subgraph protocol is two fields. Apollo's library for it depends on code under the Elastic License.

const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key", "@shareable"])';

/** The SDL that a router composes, which leaves out what `addFederation` adds. */
export function printSubgraph(schema: GraphQLSchema): string {
  const subgraph = mapSchema(schema, {
    [MapperKind.TYPE]: (type) => (['_Any', '_Entity', '_Service'].includes(type.name) ? null : undefined),
    [MapperKind.QUERY_ROOT_FIELD]: (_, name) => (['_entities', '_service'].includes(name) ? null : undefined),
  });
  return `${LINK}\n\n${printSchemaWithDirectives(subgraph)}\n`;
}

export function addFederation(builder: Builder, prefix: string): void {
  let printed: string | undefined;
  const sdl = (schema: GraphQLSchema): string => {
    printed ??= printSubgraph(schema);
    return printed;
  };
  builder.scalarType('_Any', { serialize: (value) => value, parseValue: (value) => value });
  const entity = builder.unionType('_Entity', { types: ['Post', 'User'], resolveType: typeNameOf });
  const service = builder.objectRef<object>('_Service').implement({
    fields: (t) => ({ sdl: t.string({ resolve: (_root, _args, _context, { schema }) => sdl(schema) }) }),
  });

  builder.queryFields((t) => ({
    _service: t.field({ type: service, resolve: () => ({}) }),
    _entities: t.field({
      type: [entity],
      nullable: { list: false, items: true },
      args: { representations: t.arg({ type: ['_Any'], required: true }) },
      resolve: (_, { representations }, { context }) =>
        representations.map((representation) => findEntity(context, prefix, representation)),
    }),
  }));
}

async function findEntity(
  context: RequestContext,
  prefix: string,
  representation: unknown,
): Promise<MetaHolder | null> {
  if (isJsonObject(representation)) {
    if (representation.__typename === `${prefix}Post`)
      return findPost(context, keyOf('post', representation));
    if (representation.__typename === `${prefix}User`)
      return findUser(context, keyOf('user', representation));
  }
  throw badInput('representations', 'takes objects whose "__typename" is that of a post or a user');
}

function keyOf(kind: NodeKind, representation: JsonObject): IdRef | null {
  const key = representation.id ?? representation.databaseId;
  if (typeof key === 'string' || typeof key === 'number') return parseId(kind, String(key));
  throw badInput('representations', 'takes objects with an "id" or a "databaseId"');
}
