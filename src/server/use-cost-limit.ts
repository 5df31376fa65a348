import {
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  getOperationAST,
  type OperationDefinitionNode,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { checkCost } from './limits/cost.ts';
import type { Limits } from './limits/limits.ts';

interface Start {
  readonly args: ExecutionArgs;
  readonly setResultAndStopExecution: (result: ExecutionResult) => void;
}

/** Runs last before execution, because page sizes can come from variables. */
export function useCostLimit(limits: Limits): Plugin {
  const alwaysAffordable = new WeakSet<OperationDefinitionNode>();
  const check = ({
    args: { schema, document, operationName, variableValues },
    setResultAndStopExecution,
  }: Start): void => {
    const operation = getOperationAST(document, operationName);
    if (!operation || alwaysAffordable.has(operation)) return;
    try {
      checkCost(schema, document, operation, variableValues ?? {}, limits);
      if (!operation.variableDefinitions?.length) alwaysAffordable.add(operation);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      setResultAndStopExecution({ errors: [error] });
    }
  };
  return { onExecute: check, onSubscribe: check };
}
