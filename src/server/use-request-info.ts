import { type ExecutionArgs, getOperationAST } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { ServerContext } from './request-info.ts';

/** Notes what kind of operation ran, for the cache, the metrics and the log. */
export function useRequestInfo(): Plugin<ServerContext> {
  const note = ({ args }: { args: ExecutionArgs & { contextValue: ServerContext } }): void => {
    const operation = getOperationAST(args.document, args.operationName);
    args.contextValue.requestInfo.operation = operation?.operation ?? 'none';
    args.contextValue.requestInfo.operationName = operation?.name?.value.slice(0, 100);
  };
  return { onExecute: note, onSubscribe: note };
}
