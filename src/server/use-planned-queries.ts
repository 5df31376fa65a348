import { getOperationAST } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { executeQuery } from './executor/execute-query.ts';
import type { HttpContext } from './use-request-info.ts';

/** Queries run on our executor, unless they already have. Mutations and subscriptions stay with Yoga's. */
export function usePlannedQueries(): Plugin<HttpContext> {
  return {
    onExecute({ args, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName);
      if (operation?.operation === 'query')
        setExecuteFn((given) => args.contextValue.outcome ?? executeQuery(given, operation));
    },
  };
}
