import { type ExecutionArgs, getOperationAST } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Call } from './http/exchange.ts';

export interface CallContext {
  readonly call: Call;
}

/** Tells the layers in front of Yoga what kind of operation ran, and how it went. */
export function useFacts(): Plugin<CallContext, CallContext> {
  const note = ({ args }: { args: ExecutionArgs & { contextValue: CallContext } }): void => {
    const operation = getOperationAST(args.document, args.operationName);
    const { facts } = args.contextValue.call;
    facts.operation = operation?.operation ?? 'none';
    facts.operationName = operation?.name?.value.slice(0, 100);
  };
  return {
    onExecute: note,
    onSubscribe: note,
    onResultProcess({ result, serverContext }) {
      serverContext.call.facts.hasErrors = 'errors' in result && result.errors !== undefined;
    },
  };
}
