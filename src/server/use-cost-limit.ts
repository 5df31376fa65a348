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

/** Runs just before execution, because page sizes can come from variables. */
export function useCostLimit(limits: Limits): Plugin {
  const alwaysAffordable = new WeakSet<OperationDefinitionNode>();
  const check = ({ args, setResultAndStopExecution }: Start): void => {
    const operation = getOperationAST(args.document, args.operationName);
    if (!operation || alwaysAffordable.has(operation)) return;
    try {
      const { isFixed } = checkCost(args.schema, args.document, operation, args.variableValues ?? {}, limits);
      if (isFixed) alwaysAffordable.add(operation);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      setResultAndStopExecution({ errors: [error] });
    }
  };
  return { onExecute: check, onSubscribe: check };
}
