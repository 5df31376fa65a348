import type { GraphQLSchema } from 'graphql';
import { createYoga, type YogaLogger, type YogaServerInstance } from 'graphql-yoga';
import type { Context } from '../graphql/builder.ts';
import { messageOf } from '../model/errors.ts';
import type { Logger } from '../model/logger.ts';
import { useGraphiQL } from './graphiql.ts';
import { maskError } from './mask-error.ts';
import { type RouteOptions, useRoutes } from './use-routes.ts';
import { useVisit, type VisitOptions } from './use-visit.ts';

export interface ServerOptions extends RouteOptions, VisitOptions {
  readonly schema: GraphQLSchema;
  readonly logger: Logger;
  readonly graphiql: boolean;
}

export type Server = YogaServerInstance<object, Context>;

export function createServer(options: ServerOptions): Server {
  return createYoga<object, Context>({
    schema: options.schema,
    graphqlEndpoint: '*',
    // Yoga's own check cannot be turned off, and takes any URL that ends this way. None ends in a space.
    healthCheckEndpoint: ' ',
    graphiql: false,
    landingPage: false,
    multipart: false,
    cors: { origin: '*', credentials: false },
    logging: yogaLogger(options.logger),
    maskedErrors: { maskError },
    plugins: [useRoutes(options), options.graphiql ? useGraphiQL() : {}, useVisit(options)],
  });
}

function yogaLogger(logger: Logger): YogaLogger {
  return {
    debug: () => {},
    info: () => {},
    warn: (warning) => logger.warn({}, messageOf(warning)),
    error: (error) => logger.error({ err: error }, messageOf(error)),
  };
}
