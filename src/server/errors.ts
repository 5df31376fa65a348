import { type ExecutionResult, GraphQLError } from 'graphql';
import { maskError as maskUnexpected, type Plugin, type YogaLogger } from 'graphql-yoga';
import { messageOf, PostmetaError } from '../model/errors.ts';
import type { Logger } from '../util/logger.ts';
import type { ServerContext } from './request-info.ts';

/** One fault can fail a thousand fields. */
const MOST_LOGGED_PER_REQUEST = 3;

const logged = new WeakSet<object>();

/** Ours pass with their code. Any other says nothing of its cause, whatever `NODE_ENV` is. */
export function maskError(error: unknown, message: string): Error {
  if (error instanceof GraphQLError && error.originalError instanceof PostmetaError) return error;
  return maskUnexpected(error, message, false);
}

/** Logs what will be masked, with the request's ID, which Yoga's logger does not know. */
export function useErrorLog(logger: Logger): Plugin<ServerContext> {
  const log = ({ errors }: Pick<ExecutionResult, 'errors'>, { requestInfo }: ServerContext): void => {
    const unexpected = errors?.filter((error) => maskError(error, '') !== error) ?? [];
    for (const error of unexpected) logged.add(error);
    for (const { originalError, path, message } of unexpected.slice(0, MOST_LOGGED_PER_REQUEST))
      logger.error({ err: originalError, requestId: requestInfo.requestId, field: path?.join('.') }, message);
  };
  return {
    onExecute: ({ args }) => ({
      onExecuteDone({ result }) {
        if ('errors' in result) log(result, args.contextValue);
      },
    }),
    onSubscribe: ({ args }) => ({
      onSubscribeResult({ result }) {
        if ('errors' in result) log(result, args.contextValue);
        return { onNext: ({ result: event }) => log(event, args.contextValue) };
      },
    }),
  };
}

export function yogaLogger(logger: Logger): YogaLogger {
  return {
    debug: () => {},
    info: () => {},
    warn: (warning) => logger.warn({}, messageOf(warning)),
    // Yoga reports some errors twice.
    error(error) {
      if (logged.has(error)) return;
      if (error instanceof Error) logged.add(error);
      logger.error({ err: error }, messageOf(error));
    },
  };
}
