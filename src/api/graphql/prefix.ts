import { MapperKind, mapSchema, renameType } from '@graphql-tools/utils';
import {
  GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLTypeResolver,
  GraphQLUnionType,
  isAbstractType,
  isInterfaceType,
  isSpecifiedScalarType,
} from 'graphql';
import { pascalCase } from '../../model/fields/field.ts';
import { andThen } from '../../util/maybe-promise.ts';

/** With `Cms`, `posts` is `cmsPosts`. */
export function prefixedField(prefix: string, name: string): string {
  return prefix === ''
    ? name
    : prefix.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase()) + pascalCase(name);
}

/** Renames every type and root field but those that GraphQL and federation define. */
export function withPrefix(schema: GraphQLSchema, prefix: string): GraphQLSchema {
  if (prefix === '') return schema;
  const roots: readonly unknown[] = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ].map((type) => type?.name);
  const isOurs = (type: GraphQLNamedType): boolean =>
    !/^_(?:_|Any$|Entity$|Service$)/.test(type.name) &&
    !isSpecifiedScalarType(type) &&
    !roots.includes(type.name);

  return mapSchema(schema, {
    [MapperKind.ROOT_FIELD]: (field, name) =>
      name.startsWith('_') ? field : [prefixedField(prefix, name), field],
    [MapperKind.TYPE]: (type) => {
      const name = isOurs(type) ? prefix + type.name : type.name;
      if (!isAbstractType(type)) return name === type.name ? type : renameType(type, name);
      const resolveType: GraphQLTypeResolver<unknown, unknown> = (...args) =>
        andThen(type.resolveType?.(...args), (found) =>
          found && schema.getType(found) ? prefix + found : found,
        );
      return isInterfaceType(type)
        ? new GraphQLInterfaceType({ ...type.toConfig(), name, resolveType })
        : new GraphQLUnionType({ ...type.toConfig(), name, resolveType });
    },
  });
}
