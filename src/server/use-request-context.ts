import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Context } from '../api/graphql/builder.ts';
import { PostmetaError } from '../model/errors.ts';
import { RequestContext } from '../site/request-context.ts';
import type { Site } from '../site/site.ts';
import type { MaybePromise } from '../util/maybe-promise.ts';
import type { ServerContext } from './request-info.ts';

export interface RequestContextOptions {
  readonly site: () => MaybePromise<Site>;
  readonly isClosed: () => boolean;
}

/** Gives resolvers their context, once the sources are open. */
export function useRequestContext({ site, isClosed }: RequestContextOptions): Plugin<Context, ServerContext> {
  return {
    onParams({ context }) {
      if (isClosed()) throw unavailable('The gateway is closed.');
      const give = (opened: Site): void => {
        Object.assign(context, {
          context: new RequestContext(opened, context.requestInfo.role ?? 'visitor'),
        });
      };
      const opening = site();
      if (!(opening instanceof Promise)) return give(opening);
      return opening.then(give, (error: unknown) => {
        // The cause may name a path, so it is for the log alone.
        throw error instanceof PostmetaError
          ? unavailable('The gateway could not start. Its log says why.')
          : error;
      });
    },
  };
}

function unavailable(message: string): GraphQLError {
  return new GraphQLError(message, {
    extensions: { code: 'SOURCE_UNAVAILABLE', http: { status: 503 } },
  });
}
