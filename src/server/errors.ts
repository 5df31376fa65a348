import { GraphQLError } from 'graphql';
import { maskError as maskUnexpected, type Plugin, type YogaLogger } from 'graphql-yoga';
import { messageOf, PostmetaError } from '../model/errors.ts';
import type { Logger } from '../model/logger.ts';
import type { CallContext } from './use-facts.ts';

/** One fault can fail a thousand fields. */
const MOST_LOGGED_PER_REQUEST = 3;

const logged = new WeakSet<object>();

/** Ours pass with their code. Any other says nothing of its cause, whatever `NODE_ENV` is. */
export function maskError(error: unknown, message: string): Error {
  if (error instanceof GraphQLError && error.originalError instanceof PostmetaError) return error;
  return maskUnexpected(error, message, false);
}

/** Logs what will be masked, with the request's ID, which Yoga's logger does not know. */
export function useErrorLog(logger: Logger): Plugin<CallContext> {
  return {
    onExecute: ({ args }) => ({
      onExecuteDone({ result }) {
        if (!('errors' in result)) return;
        const unexpected = result.errors?.filter((error) => maskError(error, '') !== error) ?? [];
        for (const error of unexpected) logged.add(error);
        for (const { originalError, path, message } of unexpected.slice(0, MOST_LOGGED_PER_REQUEST)) {
          logger.error(
            { err: originalError, requestId: args.contextValue.call.facts.requestId, field: path?.join('.') },
            message,
          );
        }
      },
    }),
  };
}

export function yogaLogger(logger: Logger): YogaLogger {
  return {
    debug: () => {},
    info: () => {},
    warn: (warning) => logger.warn({}, messageOf(warning)),
    error: (error) => logged.has(error) || logger.error({ err: error }, messageOf(error)),
  };
}
