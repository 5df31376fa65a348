import {
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLObjectType,
  getOperationAST,
  getVariableValues,
  type OperationDefinitionNode,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { MaybePromise } from '../../model/maybe-promise.ts';
import { Plan } from './plan.ts';
import { Run } from './run.ts';

const MOST_VARIABLE_ERRORS = 50;

/**
 * A general executor collects fields and coerces arguments again for every post in a list. This one does
 * so once. Mutations and subscriptions stay with Yoga's.
 */
export function usePlannedQueries(): Plugin {
  return {
    onExecute({ args, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName);
      if (operation?.operation === 'query') setExecuteFn((given) => executeQuery(given, operation));
    },
  };
}

export function executeQuery(
  { schema, document, variableValues, contextValue }: ExecutionArgs,
  operation: OperationDefinitionNode,
): MaybePromise<ExecutionResult> {
  const { coerced, errors } = getVariableValues(
    schema,
    operation.variableDefinitions ?? [],
    variableValues ?? {},
    {
      maxErrors: MOST_VARIABLE_ERRORS,
    },
  );
  if (!coerced) return { errors: errors.map(asBadRequest) };
  return new Run(new Plan(schema, document, coerced), contextValue).result(
    schema.getQueryType() as GraphQLObjectType,
    operation,
  );
}

function asBadRequest({ message, nodes }: GraphQLError): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { http: { status: 400 } } });
}
