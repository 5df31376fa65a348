import {
  type DocumentNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  valueFromASTUntyped,
} from 'graphql';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../site/paging.ts';
import { fragmentsOf } from './check-shape.ts';
import { type Limits, refusal } from './limits.ts';

/** What a list that takes no size is assumed to hold. */
const USUAL_LENGTH = 10;
/** Added to a list with a `where`, which may have to look at every post. */
const FILTER_COST = 2000;
/** An alias is written out again for every object in the answer. */
const ALIAS_LENGTH_PER_COST = 32;

type Variables = Readonly<Record<string, unknown>>;

/**
 * A field costs 1, or its `cost` extension, times the sizes of all the pages around it. The document must be valid.
 * The cost is fixed when no variable could change it.
 */
export function checkCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Variables,
  limits: Limits,
): { isFixed: boolean } {
  const fragments = fragmentsOf(document);
  const defaults = operation.variableDefinitions?.flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)]] : [],
  );
  // With a prototype, an absent `$toString` would have a value.
  const variables: Variables = Object.assign(Object.create(null), Object.fromEntries(defaults ?? []), given);
  let isFixed = true;
  const argumentOf = (node: FieldNode, name: string): unknown => {
    const found = node.arguments?.find((argument) => argument.name.value === name);
    if (found && found.value.kind !== Kind.INT) isFixed = false;
    return found && valueFromASTUntyped(found.value, variables);
  };
  let total = 0;

  const addField = (
    node: FieldNode,
    parent: GraphQLNamedType,
    times: number,
    pageSize: number | undefined,
  ): void => {
    const name = node.name.value;
    const field =
      [SchemaMetaFieldDef, TypeMetaFieldDef].find((meta) => meta.name === name) ??
      ('getFields' in parent ? parent.getFields()[name] : undefined);
    const isFiltered = node.arguments?.some((argument) => argument.name.value === 'where');
    const aliasCost = Math.floor((node.alias?.value.length ?? 0) / ALIAS_LENGTH_PER_COST);
    total += times * (Number(field?.extensions.cost ?? 1) + (isFiltered ? FILTER_COST : 0) + aliasCost);
    if (total > limits.maxCost)
      throw refusal(
        'max-cost',
        limits.maxCost,
        'The query costs too much; ask for smaller pages, or nest fewer of them',
      );
    if (!field || !node.selectionSet || !('args' in field)) return;

    const first = field.args.find((argument) => argument.name === 'first');
    const asked =
      argumentOf(node, 'last') ?? argumentOf(node, 'first') ?? first?.defaultValue ?? DEFAULT_PAGE_SIZE;
    const longest = Number(field.extensions.longestCounted ?? MAX_PAGE_SIZE);
    // Never 0, which would make all that is inside free to ask for, and not free to measure.
    let size = first && Math.max(1, Math.min(longest, (typeof asked === 'number' && asked) || 1));
    if (name === '_entities') {
      size = Math.max(1, [argumentOf(node, 'representations')].flat().length);
      if (size > limits.maxEntities)
        throw refusal('max-entities', limits.maxEntities, 'The batch has too many representations');
    }
    const type = getNamedType(field.type);
    if (isListType(getNullableType(field.type)))
      add(node.selectionSet, type, times * (size ?? pageSize ?? USUAL_LENGTH), undefined);
    else add(node.selectionSet, type, times, size);
  };

  const add = (
    { selections }: SelectionSetNode,
    parent: GraphQLNamedType,
    times: number,
    pageSize: number | undefined,
  ): void => {
    for (const selection of selections) {
      if (selection.kind === Kind.FIELD) {
        addField(selection, parent, times, pageSize);
        continue;
      }
      const fragment =
        selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
      const type = fragment?.typeCondition ? schema.getType(fragment.typeCondition.name.value) : parent;
      if (fragment && type) add(fragment.selectionSet, type, times, pageSize);
    }
  };

  const root = schema.getRootType(operation.operation);
  if (root) add(operation.selectionSet, root, 1, undefined);
  return { isFixed };
}
