import type { GraphQLSchema } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { messageOf } from '../model/errors.ts';
import type { CacheCounts } from '../model/row-cache.ts';
import { maskError, useErrorLog, yogaLogger } from './errors.ts';
import { executeInProcess, type Operation, type Result } from './execute.ts';
import { usePlannedQueries } from './executor/use-planned-queries.ts';
import { fetchHandler, handlerOf } from './http/fetch.ts';
import { type AddHeaders, cachingHeaders, corsHeaders } from './http/headers.ts';
import { InFlight } from './http/in-flight.ts';
import { type NodeListener, nodeListener } from './http/node.ts';
import { observe } from './http/observe.ts';
import { type ReadVersion, ResponseCache } from './http/response-cache.ts';
import type { HttpResponse } from './http/responses.ts';
import { useGraphiQL } from './http/use-graphiql.ts';
import { useResponses } from './http/use-responses.ts';
import { isEndpoint, type RouteOptions, useEndpoint, useRoutes } from './http/use-routes.ts';
import type { Limits } from './limits/limits.ts';
import { Metrics, type ReadFigures } from './metrics.ts';
import type { RequestInfo, ServerContext } from './request-info.ts';
import { containStart, useContainment } from './use-containment.ts';
import { useCostLimit } from './use-cost-limit.ts';
import { useDocuments } from './use-documents.ts';
import { type RequestContextOptions, useRequestContext } from './use-request-context.ts';
import { useRequestInfo } from './use-request-info.ts';
import { type SignInOptions, useSignIn } from './use-sign-in.ts';
import { useSubscriptionRoot } from './use-subscription-root.ts';
import { useUrlParams } from './use-url-params.ts';

export interface ServerOptions extends RouteOptions, SignInOptions, RequestContextOptions, Limits {
  readonly schema: GraphQLSchema;
  readonly plugins?: readonly object[] | undefined;
  readonly extendSchema?: unknown;
  readonly graphiql: boolean;
  readonly typePrefix: string | undefined;
  readonly logRequests: boolean;
  readonly corsOrigin: readonly string[];
  readonly httpMaxAge: number;
  readonly responseCache: boolean;
  readonly version: ReadVersion;
  readonly figures: ReadFigures;
}

export interface Server {
  readonly fetch: (request: Request) => Promise<Response>;
  readonly handleNode: NodeListener;
  readonly execute: <Data>(operation: Operation | string) => Promise<Result<Data>>;
  /** Waits for the operations in flight, and disposes of the plugins. */
  readonly close: () => Promise<void>;
}

export function createServer(options: ServerOptions): Server {
  const { logger, authenticate, plugins = [] } = options;
  const inFlight = new InFlight();
  const documents: CacheCounts = { hit: 0, miss: 0 };
  const cache = new ResponseCache(options.responseCache ? options.version : () => undefined);
  const metrics = new Metrics(() => {
    const figures = options.figures();
    return figures && { ...figures, caches: { ...figures.caches, documents, responses: cache.counts } };
  });
  const finish = finisher(options, metrics);

  const yoga = createYoga<ServerContext>({
    schema: options.schema,
    graphiql: false,
    landingPage: false,
    multipart: false,
    cors: false,
    maxRequestBodySize: false,
    parserAndValidationCache: false,
    // Yoga's own check cannot be turned off, and takes any URL that ends this way. None ends in a space.
    healthCheckEndpoint: ' ',
    logging: yogaLogger(logger),
    maskedErrors: { maskError },
    plugins: [
      useRoutes(options, metrics),
      useSignIn(options),
      useUrlParams(),
      useRequestContext(options),
      useDocuments(options, documents),
      useSubscriptionRoot(),
      useRequestInfo(),
      usePlannedQueries(plugins.length > 0 || options.extendSchema !== undefined),
      ...plugins.map((plugin) => containStart(plugin, logger)),
      useEndpoint(options),
      options.graphiql && useGraphiQL(options.typePrefix ?? ''),
      useCostLimit(options),
      useErrorLog(logger),
      useContainment(logger, inFlight),
      useResponses(cache, finish, logger),
    ],
  });

  // `authenticate` may go by any header, so with it the cache is asked only after it has answered.
  const findHit = (requestInfo: RequestInfo): HttpResponse | undefined => {
    const hit = !authenticate && isEndpoint(requestInfo.path, options) && cache.find(requestInfo);
    return hit ? finish(requestInfo, hit) : undefined;
  };
  const handle = handlerOf(yoga);
  return {
    fetch: fetchHandler(handle, options.maxBodySize),
    handleNode: nodeListener(yoga.requestListener, findHit, options.maxBodySize),
    execute: (operation) => executeInProcess(handle, options.path, operation),
    async close() {
      await inFlight.idle();
      try {
        await yoga.dispose();
      } catch (error) {
        logger.error({ err: error }, messageOf(error));
      }
    },
  };
}

/** The last step of every response, whether Yoga made it or the cache. */
function finisher(options: ServerOptions, metrics: Metrics): AddHeaders {
  const vary = options.authenticate ? 'Accept, Authorization, Cookie' : 'Accept, Authorization';
  const caching = cachingHeaders(options.httpMaxAge, vary);
  const cors = corsHeaders(options.corsOrigin);
  const record = observe(metrics, options.logRequests ? options.logger : undefined);
  return (requestInfo, given) => {
    const response = requestInfo.isGraphQL ? caching(requestInfo, given) : given;
    return record(
      requestInfo,
      isEndpoint(requestInfo.path, options) ? cors(requestInfo, response) : response,
    );
  };
}
