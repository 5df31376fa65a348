import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { messageOf } from '../model/errors.ts';
import type { Role, Tokens } from '../site/access/tokens.ts';
import type { Logger } from '../util/logger.ts';
import { andThen } from '../util/maybe-promise.ts';
import type { RequestInfo, ServerContext } from './request-info.ts';

export interface SignInOptions {
  readonly tokens: Tokens;
  readonly authenticate?: ((request: Request) => unknown) | undefined;
  readonly logger: Logger;
}

const ANSWERS: readonly unknown[] = ['visitor', 'reader', 'writer', undefined];

/** Finds out who is calling, before their query is so much as parsed. */
export function useSignIn({ tokens, authenticate, logger }: SignInOptions): Plugin<object, ServerContext> {
  const ask = async (request: Request, { requestId }: RequestInfo): Promise<Role | undefined> => {
    try {
      const role = await authenticate?.(request.clone());
      if (ANSWERS.includes(role)) return role as Role | undefined;
      // Not the value itself, which may be a user's record.
      throw new TypeError(
        `Expected "visitor", "reader", "writer" or undefined, received another ${typeof role}.`,
      );
    } catch (error) {
      logger.error({ err: error, requestId }, `authenticate failed: ${messageOf(error)}`);
      throw unauthenticated('The sign-in failed.');
    }
  };
  const roleOfToken = (request: Request, { headers }: RequestInfo): Role => {
    try {
      return tokens.roleOf(request.headers.get('authorization') ?? headers.authorization);
    } catch (error) {
      throw unauthenticated(messageOf(error));
    }
  };
  return {
    onRequestParse: ({ request, serverContext: { requestInfo } }) =>
      andThen(authenticate && ask(request, requestInfo), (role) => {
        requestInfo.role = role ?? roleOfToken(request, requestInfo);
      }),
  };
}

function unauthenticated(message: string): GraphQLError {
  const http = { status: 401, headers: { 'www-authenticate': 'Bearer' } };
  return new GraphQLError(message, { extensions: { code: 'UNAUTHENTICATED', http } });
}
