import type { GraphQLSchema } from 'graphql';
import type { FieldGroup } from '../../model/fields/field.ts';
import { type Builder, createBuilder } from './builder.ts';
import { addPageInfo } from './connection.ts';
import { withExtension } from './extension.ts';
import type { ExtendSchema } from './extension-types.ts';
import { addFederation } from './federation.ts';
import { addFieldGroups } from './field-groups.ts';
import { addGeneralSettings } from './general-settings.ts';
import { addMetaMutations } from './meta-mutations.ts';
import { addNode, addNodeWithMeta } from './node.ts';
import { addPost } from './post.ts';
import { addPostChanged } from './post-changed.ts';
import { addPostConnection } from './post-connection.ts';
import { addPostLookup } from './post-lookup.ts';
import { addPostSource } from './post-source.ts';
import { addPostType } from './post-type.ts';
import { addPostWhere } from './post-where.ts';
import { withPrefix } from './prefix.ts';
import { addScalars } from './scalars.ts';
import { addTerm } from './term.ts';
import { addUser } from './user.ts';

function withOwnTypes(groups: readonly FieldGroup[]): Builder {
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
  addPostChanged(builder);
  if (groups.length > 0) addFieldGroups(builder, groups, withOwnTypes([]).toSchema({ sortSchema: false }));
  return builder;
}

export function buildSchema(
  groups: readonly FieldGroup[],
  prefix = '',
  extend?: ExtendSchema,
): GraphQLSchema {
  const federated = (): Builder => {
    const builder = withOwnTypes(groups);
    addFederation(builder, prefix);
    return builder;
  };
  const own = federated().toSchema();
  return withPrefix(extend ? withExtension(federated(), own, extend) : own, prefix);
}
