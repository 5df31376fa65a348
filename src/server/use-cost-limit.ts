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

/** Answers with the refusal, if there is one. */
export type CostCheck = (args: ExecutionArgs, operation: OperationDefinitionNode) => GraphQLError | undefined;

interface Start {
  readonly args: ExecutionArgs;
  readonly setResultAndStopExecution: (result: ExecutionResult) => void;
}

export function costCheck(limits: Limits): CostCheck {
  const alwaysAffordable = new WeakSet<OperationDefinitionNode>();
  return ({ schema, document, variableValues }, operation) => {
    if (alwaysAffordable.has(operation)) return undefined;
    try {
      const { isFixed } = checkCost(schema, document, operation, variableValues ?? {}, limits);
      if (isFixed) alwaysAffordable.add(operation);
      return undefined;
    } catch (error) {
      if (error instanceof GraphQLError) return error;
      throw error;
    }
  };
}

/** Runs last before execution, because page sizes can come from variables. */
export function useCostLimit(refusalOfCost: CostCheck): Plugin {
  const check = ({ args, setResultAndStopExecution }: Start): void => {
    const operation = getOperationAST(args.document, args.operationName);
    const refusal = operation && refusalOfCost(args, operation);
    if (refusal) setResultAndStopExecution({ errors: [refusal] });
  };
  return { onExecute: check, onSubscribe: check };
}
