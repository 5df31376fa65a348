import type { GraphQLSchema } from 'graphql';
import { createYoga } from 'graphql-yoga';
import type { Context } from '../api/graphql/builder.ts';
import type { CacheCounts } from '../model/row-cache.ts';
import type { Logger } from '../util/logger.ts';
import { maskError, useErrorLog, yogaLogger } from './errors.ts';
import type { Handler } from './http/exchange.ts';
import { knownQueries, type ThroughYoga } from './known-queries.ts';
import type { Limits } from './limits/limits.ts';
import { costCheck, useCostLimit } from './use-cost-limit.ts';
import { Documents, useDocuments } from './use-documents.ts';
import { usePlannedQueries } from './use-planned-queries.ts';
import { type RequestContextOptions, useRequestContext } from './use-request-context.ts';
import { type HttpContext, useRequestInfo } from './use-request-info.ts';
import { useSubscriptionRoot } from './use-subscription-root.ts';
import { useUrlParams } from './use-url-params.ts';

export interface YogaOptions extends RequestContextOptions, Limits {
  readonly schema: GraphQLSchema;
  readonly logger: Logger;
  readonly documentCounts: CacheCounts;
}

/** The innermost handler: GraphQL over HTTP. What is off here is done by a layer in front. */
export function graphqlHandler(options: YogaOptions): Handler {
  const documents = new Documents(options, options.documentCounts);
  const refusalOfCost = costCheck(options);
  const yoga = createYoga<HttpContext, Context>({
    schema: options.schema,
    graphiql: false,
    landingPage: false,
    multipart: false,
    cors: false,
    maxRequestBodySize: false,
    parserAndValidationCache: false,
    // Yoga's own check cannot be turned off, and takes any URL that ends this way. None ends in a space.
    healthCheckEndpoint: ' ',
    logging: yogaLogger(options.logger),
    maskedErrors: { maskError },
    plugins: [
      useUrlParams(),
      useRequestContext(options),
      useDocuments(documents),
      useSubscriptionRoot(),
      useRequestInfo(),
      useCostLimit(refusalOfCost),
      usePlannedQueries(),
      useErrorLog(options.logger),
    ],
  });

  const throughYoga: ThroughYoga = async (call, outcome) => {
    const { accept = '*/*', 'content-type': type = '' } = call.headers;
    const request = new yoga.fetchAPI.Request(`http://localhost/graphql${call.search}`, {
      method: call.method,
      headers: { accept, 'content-type': type },
      body: call.method === 'POST' ? call.body : null,
    });
    const response = await yoga.handleRequest(request, { call, outcome });
    const headers: Record<string, string> = {};
    for (const [name, value] of response.headers) headers[name.toLowerCase()] = value;
    // That is for the adapter, which knows what is sent in the end.
    delete headers['content-length'];
    const isStreamed = response.body !== null && !headers['content-type']?.startsWith('application/');
    return { status: response.status, headers, body: isStreamed ? response.body : await response.text() };
  };
  return knownQueries({ ...options, documents, refusalOfCost }, throughYoga);
}
