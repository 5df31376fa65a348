import type { GraphQLSchema } from 'graphql';
import { type Builder, createBuilder } from './builder.ts';
import { addPageInfo } from './connection.ts';
import { addFederation, printSubgraph } from './federation.ts';
import { addGeneralSettings } from './general-settings.ts';
import { addMetaMutations } from './meta-mutations.ts';
import { addNode } from './node.ts';
import { addNodeWithMeta } from './node-with-meta.ts';
import { addPost } from './post.ts';
import { addPostConnection } from './post-connection.ts';
import { addPostLookup } from './post-lookup.ts';
import { addPostSource } from './post-source.ts';
import { addPostType } from './post-type.ts';
import { addPostWhere } from './post-where.ts';
import { addScalars } from './scalars.ts';
import { addTerm } from './term.ts';
import { addUser } from './user.ts';

function withOwnTypes(): Builder {
  const builder = createBuilder();
  addScalars(builder);
  addNode(builder);
  addNodeWithMeta(builder);
  addPageInfo(builder);
  const source = addPostSource(builder);
  addPost(builder, source);
  addPostLookup(builder);
  addPostWhere(builder, source);
  addPostConnection(builder);
  addPostType(builder);
  addUser(builder);
  addTerm(builder, 'category');
  addTerm(builder, 'tag');
  addGeneralSettings(builder);
  addMetaMutations(builder);
  return builder;
}

export function subgraphSdl(): string {
  return printSubgraph(withOwnTypes().toSchema());
}

export function buildSchema(): GraphQLSchema {
  const builder = withOwnTypes();
  let sdl: string | undefined;
  addFederation(builder, () => {
    sdl ??= subgraphSdl();
    return sdl;
  });
  return builder.toSchema();
}
