import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Context } from '../graphql/builder.ts';
import { PostmetaError } from '../model/errors.ts';
import type { MaybePromise } from '../model/maybe-promise.ts';
import type { Tokens } from '../site/access/tokens.ts';
import type { Site } from '../site/site.ts';
import { Visit } from '../site/visit.ts';
import type { CallContext } from './use-facts.ts';

export interface VisitOptions {
  readonly site: () => MaybePromise<Site>;
  readonly tokens: Tokens;
  readonly isClosed: () => boolean;
}

/** Finds out who is calling, before their query is so much as parsed, and gives resolvers their visit. */
export function useVisit({ site, tokens, isClosed }: VisitOptions): Plugin<Context, CallContext> {
  return {
    async onParams({ context }) {
      if (isClosed()) throw unavailable('The gateway is closed.');
      try {
        const role = tokens.roleOf(context.call.headers.authorization);
        Object.assign(context, { visit: new Visit(await site(), role) });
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
