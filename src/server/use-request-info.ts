import {
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  type OperationDefinitionNode,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { HttpRequest, RequestInfo } from './http/exchange.ts';

export interface HttpContext {
  readonly call: HttpRequest;
  /** Present when the query has already run. */
  readonly outcome?: ExecutionResult | undefined;
}

export function noteOperation(
  requestInfo: RequestInfo,
  operation: OperationDefinitionNode | null | undefined,
): void {
  requestInfo.operation = operation?.operation ?? 'none';
  requestInfo.operationName = operation?.name?.value.slice(0, 100);
}

/** Tells the layers in front of Yoga what kind of operation ran, and how it went. */
export function useRequestInfo(): Plugin<HttpContext, HttpContext> {
  const note = ({ args }: { args: ExecutionArgs & { contextValue: HttpContext } }): void => {
    noteOperation(args.contextValue.call.requestInfo, getOperationAST(args.document, args.operationName));
  };
  return {
    onExecute: note,
    onSubscribe: note,
    onResultProcess({ result, serverContext }) {
      serverContext.call.requestInfo.hasErrors = 'errors' in result && result.errors !== undefined;
    },
  };
}
