import {
  defaultFieldResolver,
  defaultTypeResolver,
  type GraphQLAbstractType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isListType,
  isObjectType,
  validateSchema,
} from 'graphql';
import { andThen, type MaybePromise } from '../../util/maybe-promise.ts';
import { requireSynchronous } from '../../util/require-synchronous.ts';
import type { Builder, Context } from './builder.ts';
import { ExtensionScope } from './extension-scope.ts';
import type { ExtendSchema, ExtensionBuilder } from './extension-types.ts';

type Resolver = GraphQLFieldResolver<unknown, Context>;
type Convert = (scope: ExtensionScope, value: unknown) => unknown;

/** Our other object types stand on data that an extension has no way to make. */
const RETURNABLE = ['Post', 'User', 'Category', 'Tag', 'Node', 'NodeWithMeta', 'Query'];

/**
 * Lets `extend` add to the builder, then wraps every function that `own`, the schema without it, does not have.
 * Those get public objects and a small context in place of ours, and what they return is turned back.
 */
export function withExtension(builder: Builder, own: GraphQLSchema, extend: ExtendSchema): GraphQLSchema {
  requireSynchronous(extend(builder as unknown as ExtensionBuilder));
  const schema = builder.toSchema();
  const [problem] = validateSchema(schema);
  if (problem) throw problem;

  for (const type of Object.values(schema.getTypeMap())) {
    const ours = own.getType(type.name);
    if (isAbstractType(type) && !ours) wrapResolveType(type, own);
    if (!isObjectType(type)) continue;
    const { isTypeOf } = type;
    if (isTypeOf && !ours)
      type.isTypeOf = (value, { context }: Context, info) =>
        isTypeOf(value, ExtensionScope.of(context).context, info);
    for (const field of Object.values(type.getFields()))
      if (!(isObjectType(ours) && field.name in ours.getFields())) wrapField(type, field, schema, own);
  }
  return schema;
}

function wrapField(
  type: GraphQLObjectType,
  field: GraphQLField<unknown, Context>,
  schema: GraphQLSchema,
  own: GraphQLSchema,
): void {
  const returned = getNamedType(field.type);
  if (isCompositeType(returned) && own.getType(returned.name) && !RETURNABLE.includes(returned.name))
    throw new Error(
      `${type.name}.${field.name} cannot return ${returned.name}. Return posts, users, terms, or a type of your own`,
    );
  const convert = converterFor(field.type, schema, own);
  const isSubscription = type === schema.getSubscriptionType();
  // A subscription's parent is the extension's own event.
  const hasOurParent = own.getType(type.name) !== undefined && !isSubscription;
  const wrap =
    (resolver: GraphQLFieldResolver<unknown, unknown>): Resolver =>
    (parent, args, { context }, info) => {
      const scope = ExtensionScope.of(context);
      return resolver(hasOurParent ? scope.parentOf(type, parent) : parent, args, scope.context, info);
    };

  const given = field as GraphQLField<unknown, unknown>;
  const resolve = wrap(given.resolve ?? defaultFieldResolver);
  field.subscribe = given.subscribe && wrap(given.subscribe);
  field.resolve = (parent, args, server, info) => {
    if (isSubscription) server.context.refresh();
    const result = resolve(parent, args, server, info);
    return convert ? convert(ExtensionScope.of(server.context), result) : result;
  };
}

/** Puts nodes in place of the public objects in a result. Undefined for a type that holds none. */
function converterFor(
  wrapped: GraphQLOutputType,
  schema: GraphQLSchema,
  own: GraphQLSchema,
): Convert | undefined {
  const type = getNullableType(wrapped);
  if (isListType(type)) {
    const convertItem = converterFor(type.ofType, schema, own);
    // Each item is a promise, so that a bad one fails alone.
    return (
      convertItem &&
      whenPresent((scope, list) =>
        [...(list as Iterable<unknown>)].map(async (item) => convertItem(scope, item)),
      )
    );
  }
  if (!isCompositeType(type) || type === schema.getQueryType()) return undefined;
  const isOurs = own.getType(type.name) !== undefined;
  const possible = (isAbstractType(type) ? schema.getPossibleTypes(type) : [type]).map(({ name }) => name);
  if (!possible.some((name) => own.getType(name))) return undefined;
  return whenPresent((scope, value) =>
    andThen(scope.nodeOf(value), (node) => {
      if (node === null || possible.includes(scope.typeNameOf(node) ?? '')) return node;
      if (!isOurs) return value;
      throw notANode(type.name);
    }),
  );
}

function whenPresent(convert: Convert): Convert {
  return (scope, result) =>
    andThen(settled(result), (value) =>
      value === null || value === undefined || value instanceof Error ? value : convert(scope, value),
    );
}

/** An extension may return another library's promise. */
function settled<Value>(result: Value | PromiseLike<Value>): MaybePromise<Value> {
  return typeof (result as PromiseLike<Value> | null)?.then === 'function'
    ? Promise.resolve(result)
    : (result as Value);
}

function wrapResolveType(type: GraphQLAbstractType, own: GraphQLSchema): void {
  // Pothos's stand-in for a missing `resolveType` looks types up by names that a prefix changes.
  const isGiven = (type.extensions.pothosConfig as { resolveType?: unknown }).resolveType !== undefined;
  const { resolveType } = type;
  type.resolveType = (value, server: Context, info, abstract) => {
    const scope = ExtensionScope.of(server.context);
    return (
      scope.typeNameOf(value) ??
      andThen(
        isGiven
          ? resolveType?.(value, scope.context, info, abstract)
          : defaultTypeResolver(value, server, info, abstract),
        (name) => {
          if (name && own.getType(name)) throw notANode(name);
          return name;
        },
      )
    );
  };
}

function notANode(typeName: string): TypeError {
  return new TypeError(`Expected a ${typeName} that a resolver was handed, or that findPost gave.`);
}
