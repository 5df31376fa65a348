import {
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  type OperationDefinitionNode,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Call, Facts } from './http/exchange.ts';

export interface CallContext {
  readonly call: Call;
  /** Present when the query has already run. */
  readonly outcome?: ExecutionResult | undefined;
}

export function noteOperation(facts: Facts, operation: OperationDefinitionNode | null | undefined): void {
  facts.operation = operation?.operation ?? 'none';
  facts.operationName = operation?.name?.value.slice(0, 100);
}

/** Tells the layers in front of Yoga what kind of operation ran, and how it went. */
export function useFacts(): Plugin<CallContext, CallContext> {
  const note = ({ args }: { args: ExecutionArgs & { contextValue: CallContext } }): void => {
    noteOperation(args.contextValue.call.facts, getOperationAST(args.document, args.operationName));
  };
  return {
    onExecute: note,
    onSubscribe: note,
    onResultProcess({ result, serverContext }) {
      serverContext.call.facts.hasErrors = 'errors' in result && result.errors !== undefined;
    },
  };
}
