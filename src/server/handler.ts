import type { CacheCounts } from '../model/row-cache.ts';
import { cors } from './http/cors.ts';
import type { Handler, Layer } from './http/exchange.ts';
import { graphiql } from './http/graphiql.ts';
import { guardBody } from './http/guard-body.ts';
import { observe } from './http/observe.ts';
import { type ReadVersion, responseCache } from './http/response-cache.ts';
import { revalidation } from './http/revalidation.ts';
import { type RouteOptions, routes } from './http/routes.ts';
import { Metrics, type ReadFigures } from './metrics.ts';
import { graphqlHandler, type YogaOptions } from './yoga.ts';

export interface ServerOptions extends Omit<YogaOptions, 'documentCounts'>, Omit<RouteOptions, 'metrics'> {
  readonly graphiql: boolean;
  readonly metrics: boolean;
  readonly typePrefix: string | undefined;
  readonly logRequests: boolean;
  readonly corsOrigin: readonly string[];
  readonly httpMaxAge: number;
  readonly maxBodySize: number;
  readonly responseCache: boolean;
  readonly version: ReadVersion;
  readonly figures: ReadFigures;
  /** Keeps track of the calls in flight. */
  readonly track: Layer;
}

/** The whole server, outermost layer first. */
export function createHandler(options: ServerOptions): Handler {
  const documentCounts: CacheCounts = { hit: 0, miss: 0 };
  const responseCounts: CacheCounts = { hit: 0, miss: 0 };
  const metrics = new Metrics(() => {
    const figures = options.figures();
    return (
      figures && {
        ...figures,
        caches: { ...figures.caches, documents: documentCounts, responses: responseCounts },
      }
    );
  });
  const layers: (Layer | false)[] = [
    observe({ ...options, metrics }),
    routes({ ...options, metrics: options.metrics ? metrics : undefined }),
    cors(options.corsOrigin),
    options.graphiql && graphiql(options.typePrefix ?? ''),
    guardBody(options.maxBodySize),
    revalidation(options.httpMaxAge),
    options.responseCache && responseCache(options.version, responseCounts),
    options.track,
  ];
  return layers.reduceRight(
    (next, layer) => (layer ? layer(next) : next),
    graphqlHandler({ ...options, documentCounts }),
  );
}
