import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Context } from '../api/graphql/builder.ts';
import { PostmetaError } from '../model/errors.ts';
import type { Tokens } from '../site/access/tokens.ts';
import { RequestContext } from '../site/request-context.ts';
import type { Site } from '../site/site.ts';
import type { MaybePromise } from '../util/maybe-promise.ts';
import type { HttpContext } from './use-request-info.ts';

export interface RequestContextOptions {
  readonly site: () => MaybePromise<Site>;
  readonly tokens: Tokens;
  readonly isClosed: () => boolean;
}

/** Finds out who is calling, before their query is so much as parsed, and gives resolvers their context. */
export function useRequestContext({
  site,
  tokens,
  isClosed,
}: RequestContextOptions): Plugin<Context, HttpContext> {
  return {
    async onParams({ context: resolverContext }) {
      if (isClosed()) throw unavailable('The gateway is closed.');
      try {
        const role = tokens.roleOf(resolverContext.call.headers.authorization);
        Object.assign(resolverContext, { context: new RequestContext(await site(), role) });
      } catch (error) {
        throw error instanceof PostmetaError ? toHttpError(error) : error;
      }
    },
  };
}

function toHttpError(error: PostmetaError): GraphQLError {
  if (error.extensions.code === 'UNAUTHENTICATED') {
    const http = { status: 401, headers: { 'www-authenticate': 'Bearer' } };
    return new GraphQLError(error.message, { extensions: { ...error.extensions, http } });
  }
  // The cause may name a path, so it is for the log alone.
  return unavailable('The gateway could not start. Its log says why.');
}

function unavailable(message: string): GraphQLError {
  return new GraphQLError(message, {
    extensions: { code: 'SOURCE_UNAVAILABLE', http: { status: 503 } },
  });
}
