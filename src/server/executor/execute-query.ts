import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  getVariableValues,
  type OperationDefinitionNode,
} from 'graphql';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import { Plan } from './plan.ts';
import { Run } from './run.ts';

const VARIABLE_OPTIONS = { maxErrors: 50 };

/** Each lasts as long as its document stays in the cache. */
const plans = new WeakMap<OperationDefinitionNode, Plan>();

/** A general executor collects fields and coerces arguments again for every post in a list. This one does so once. */
export function executeQuery(
  { schema, document, variableValues, contextValue }: ExecutionArgs,
  operation: OperationDefinitionNode,
): MaybePromise<ExecutionResult> {
  const definitions = operation.variableDefinitions ?? [];
  const { coerced, errors } = getVariableValues(schema, definitions, variableValues ?? {}, VARIABLE_OPTIONS);
  if (!coerced) return { errors: errors.map(asBadRequest) };
  const plan = plans.get(operation) ?? new Plan(schema, document, operation, coerced);
  return new Run(plan, coerced, contextValue).result().then((result) => {
    if (isWorthKeeping(plan, document)) plans.set(operation, plan);
    else plans.delete(operation);
    return result;
  });
}

/** The cache allows for one step to a token, and fragments can spell out to far more. */
function isWorthKeeping(plan: Plan, { tokenCount = 0, definitions }: DocumentNode): boolean {
  const operations = definitions.filter(({ kind }) => kind === 'OperationDefinition').length;
  return plan.suitsAnyVariables && plan.size * operations <= tokenCount;
}

function asBadRequest({ message, nodes }: GraphQLError): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { http: { status: 400 } } });
}
