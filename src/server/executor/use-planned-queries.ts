import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  getOperationAST,
  getVariableValues,
  type OperationDefinitionNode,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import { Plan } from './plan.ts';
import { Run } from './run.ts';

const VARIABLE_OPTIONS = { maxErrors: 50 };

/** Each lasts as long as its document stays in the cache. */
const plans = new WeakMap<OperationDefinitionNode, Plan>();

/** Queries run on our executor. Mutations, subscriptions and whatever needs its extras stay with Yoga's. */
export function usePlannedQueries(isExtended: boolean): Plugin {
  return {
    onExecute({ executeFn, setExecuteFn }) {
      // A later plugin may pass other arguments, so nothing is decided before they come.
      setExecuteFn((args: ExecutionArgs) => {
        const operation = getOperationAST(args.document, args.operationName);
        return operation?.operation === 'query' && !(isExtended && needsYoga(args))
          ? executeQuery(args, operation, isExtended)
          : executeFn(args);
      });
    },
  };
}

/**
 * A general executor collects fields and coerces arguments again for every post in a list. This one does so once.
 * A user's code may change the schema, the document or the arguments, so with any, no plan or argument is used twice.
 */
export function executeQuery(
  args: ExecutionArgs,
  operation: OperationDefinitionNode,
  isExtended = false,
): MaybePromise<ExecutionResult> {
  const { schema, document, variableValues } = args;
  const definitions = operation.variableDefinitions ?? [];
  const { coerced, errors } = getVariableValues(schema, definitions, variableValues ?? {}, VARIABLE_OPTIONS);
  if (!coerced) return { errors: errors.map(asBadRequest) };
  if (isExtended)
    return new Run(new Plan(schema, document, operation, coerced), coerced, args, false).result();
  const plan = plans.get(operation) ?? new Plan(schema, document, operation, coerced);
  return new Run(plan, coerced, args, true).result().then((result) => {
    if (isWorthKeeping(plan, document)) plans.set(operation, plan);
    else plans.delete(operation);
    return result;
  });
}

function needsYoga(args: ExecutionArgs): boolean {
  const { schema, fieldResolver, typeResolver } = args;
  const isIncremental = schema.getDirective('defer') ?? schema.getDirective('stream');
  return (
    Boolean(fieldResolver ?? typeResolver ?? isIncremental) ||
    'signal' in args ||
    'schemaCoordinateInErrors' in args
  );
}

/** The cache allows for one step to a token, and fragments can spell out to far more. */
function isWorthKeeping(plan: Plan, { tokenCount = 0, definitions }: DocumentNode): boolean {
  const operations = definitions.filter(({ kind }) => kind === 'OperationDefinition').length;
  return plan.suitsAnyVariables && plan.size * operations <= tokenCount;
}

function asBadRequest({ message, nodes }: GraphQLError): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { http: { status: 400 } } });
}
