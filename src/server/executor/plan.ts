import {
  type ASTNode,
  BREAK,
  type DocumentNode,
  doTypesOverlap,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
  GraphQLIncludeDirective,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  GraphQLSkipDirective,
  getArgumentValues,
  getDirectiveValues,
  isLeafType,
  isListType,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  visit,
} from 'graphql';
import { getOrSet } from '../../util/get-or-set.ts';
import { fragmentsOf } from '../limits/check-shape.ts';

type Field = GraphQLField<unknown, unknown>;

/** An output type, taken apart once. It has an `item`, or a `serialize`, or else fields. */
export interface Shape {
  readonly type: GraphQLOutputType;
  readonly isRequired: boolean;
  readonly item: Shape | undefined;
  readonly serialize: ((value: unknown) => unknown) | undefined;
}

/** A field at one place in a query, for every object that turns up there. */
export interface Step {
  readonly key: string;
  readonly nodes: readonly FieldNode[];
  readonly field: Field;
  readonly shape: Shape;
  readonly parentType: GraphQLObjectType;
  readonly usesVariables: boolean;
  /** Once they are known, if they use no variables. */
  args: Record<string, unknown> | undefined;
  inner: Map<GraphQLObjectType, readonly Step[]> | undefined;
}

const META_FIELDS = new Map<string, Field>(
  [SchemaMetaFieldDef, TypeMetaFieldDef, TypeNameMetaFieldDef].map((field) => [field.name, field as Field]),
);
const shapes = new WeakMap<GraphQLOutputType, Shape>();

/** What a valid query asks of each type, worked out when the type is first met there. */
export class Plan {
  /** False when a variable decides whether a field is included. */
  readonly suitsAnyVariables: boolean;
  /** Its fields so far. */
  size = 0;
  readonly schema: GraphQLSchema;
  readonly operation: OperationDefinitionNode;
  readonly fragments: Record<string, FragmentDefinitionNode>;
  readonly #variables: Record<string, unknown>;
  readonly #constants = new Map<Field, Map<FieldNode, Record<string, unknown>>>();
  #root: readonly Step[] | undefined;

  constructor(
    schema: GraphQLSchema,
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: Record<string, unknown>,
  ) {
    this.schema = schema;
    this.operation = operation;
    this.fragments = Object.setPrototypeOf(Object.fromEntries(fragmentsOf(document)), null);
    this.suitsAnyVariables = !hasVariableDirective(document);
    this.#variables = this.suitsAnyVariables ? {} : variables;
  }

  /** Like `stepsInside`, it throws when a directive's variable is null, so it is for a run to call. */
  rootSteps(): readonly Step[] {
    this.#root ??= this.#stepsOf(this.schema.getQueryType() as GraphQLObjectType, [this.operation]);
    return this.#root;
  }

  stepsInside(step: Step, type: GraphQLObjectType): readonly Step[] {
    step.inner ??= new Map();
    let steps = step.inner.get(type);
    if (!steps) {
      steps = this.#stepsOf(type, step.nodes);
      step.inner.set(type, steps);
    }
    return steps;
  }

  /** For a step that uses no variables. A fragment can be in hundreds of places, which share one copy. */
  constantArgumentsOf({ field, nodes }: Step): Record<string, unknown> {
    const node = nodes[0] as FieldNode;
    const byNode = getOrSet(this.#constants, field, () => new Map());
    return getOrSet(byNode, node, () => getArgumentValues(field, node));
  }

  /** The specification's CollectFields. */
  #stepsOf(
    type: GraphQLObjectType,
    owners: readonly { selectionSet?: SelectionSetNode | undefined }[],
  ): Step[] {
    const nodesByKey = new Map<string, FieldNode[]>();
    const spread = new Set<unknown>();
    const collect = (selectionSet: SelectionSetNode | undefined): void => {
      for (const node of selectionSet?.selections ?? []) {
        if (node.directives?.length && this.#isLeftOut(node)) continue;
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value;
          if (!nodesByKey.get(key)?.push(node)) nodesByKey.set(key, [node]);
          continue;
        }
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.fragments[node.name.value];
        if (!fragment || spread.has(fragment)) continue;
        spread.add(fragment);
        const condition = fragment.typeCondition
          ? this.schema.getType(fragment.typeCondition.name.value)
          : type;
        if (doTypesOverlap(this.schema, condition as GraphQLCompositeType, type))
          collect(fragment.selectionSet);
      }
    };
    for (const owner of owners) collect(owner.selectionSet);

    const steps: Step[] = [];
    for (const [key, nodes] of nodesByKey) {
      const fieldName = (nodes[0] as FieldNode).name.value;
      const field = type.getFields()[fieldName] ?? META_FIELDS.get(fieldName);
      if (!field) continue;
      const usesVariables = nodes[0]?.arguments?.some(hasVariable) ?? false;
      this.size += nodes.length;
      steps.push({
        key,
        nodes,
        field,
        shape: shapeOf(field.type),
        parentType: type,
        usesVariables,
        args: undefined,
        inner: undefined,
      });
    }
    return steps;
  }

  #isLeftOut(node: SelectionNode): boolean {
    return (
      getDirectiveValues(GraphQLSkipDirective, node, this.#variables)?.if === true ||
      getDirectiveValues(GraphQLIncludeDirective, node, this.#variables)?.if === false
    );
  }
}

function hasVariable(node: ASTNode): boolean {
  let found = false;
  visit(node, {
    Variable() {
      found = true;
      return BREAK;
    },
  });
  return found;
}

function hasVariableDirective(document: DocumentNode): boolean {
  let found = false;
  visit(document, {
    Directive(directive) {
      found ||= hasVariable(directive);
    },
  });
  return found;
}

function shapeOf(declared: GraphQLOutputType): Shape {
  return getOrSet(shapes, declared, () => {
    const type = isNonNullType(declared) ? declared.ofType : declared;
    return {
      type,
      isRequired: type !== declared,
      item: isListType(type) ? shapeOf(type.ofType) : undefined,
      serialize: isLeafType(type) ? (value) => type.serialize(value) : undefined,
    };
  });
}
