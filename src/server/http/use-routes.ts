import type { Plugin } from 'graphql-yoga';
import { limitExceeded } from '../../model/errors.ts';
import type { MirrorStatus } from '../../model/mirror-status.ts';
import { METRICS_TYPE, type Metrics } from '../metrics.ts';
import type { ServerContext } from '../request-info.ts';
import { jsonResponse } from './responses.ts';

export interface RouteOptions {
  /** Where GraphQL is served. Undefined for any path, since a framework that mounts us has done the routing. */
  readonly path: string | undefined;
  /** The sources that cannot answer. Null while the gateway is starting or stopping. */
  readonly unavailable: () => Promise<readonly string[] | null>;
  readonly mirror: () => MirrorStatus | undefined;
  readonly metrics: boolean;
  readonly maxBodySize: number;
}

type HttpPlugin = Plugin<object, ServerContext>;

/** A browser sends any other type from a cross-site form without asking first. */
const PREFLIGHTED = /^application\/(?:json|graphql|graphql\+json)\s*(?:;|$)/i;
const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, POST',
  'access-control-allow-headers': 'authorization, content-type, *',
  'access-control-max-age': '7200',
};

export function isEndpoint(asked: string, { path, metrics }: RouteOptions): boolean {
  if (asked === path) return true;
  if (asked === '/health' || asked === '/ready' || (asked === '/metrics' && metrics)) return false;
  return path === undefined || asked === `${path}/`;
}

/** What a user's plugin does not stand in the way of. `/health` says that the process answers, and `/ready` that its content does. */
export function useRoutes(options: RouteOptions, metrics: Metrics): HttpPlugin {
  const { message, extensions } = limitExceeded(
    'max-body-size',
    options.maxBodySize,
    'The request has too many bytes',
  );
  return {
    onRequest({ serverContext: { requestInfo }, fetchAPI, endResponse }) {
      const { path, method, body } = requestInfo;
      const json = (status: number, value: unknown): void =>
        endResponse(jsonResponse(fetchAPI, status, value));
      if (body === null) return json(413, { errors: [{ message, extensions }] });
      if (isEndpoint(path, options)) {
        if (method === 'OPTIONS')
          endResponse(new fetchAPI.Response(null, { status: 204, headers: { ...PREFLIGHT_HEADERS } }));
        return;
      }
      if (path === '/health') return json(200, { status: 'ok' });
      if (path === '/ready')
        return options
          .unavailable()
          .then((sources) =>
            sources?.length === 0
              ? json(200, { status: 'ready', mirror: options.mirror() })
              : json(503, { status: 'unavailable', ...(sources && { sources }), mirror: options.mirror() }),
          );
      if (path !== '/metrics' || !options.metrics) return;
      const headers = { 'content-type': METRICS_TYPE, 'cache-control': 'no-store' };
      return metrics.text().then((text) => endResponse(new fetchAPI.Response(text, { headers })));
    },
  };
}

/** Refuses what is not for GraphQL. It comes after users' plugins, so that they can add routes. */
export function useEndpoint(options: RouteOptions): HttpPlugin {
  return {
    onYogaInit({ yoga }) {
      // Every URL ends with this, so Yoga finds none of them unknown.
      yoga.graphqlEndpoint = '';
    },
    onRequest({ serverContext: { requestInfo }, fetchAPI, endResponse }) {
      const { path, method, headers } = requestInfo;
      if (isEndpoint(path, options)) {
        if (method !== 'POST' || PREFLIGHTED.test(headers['content-type'] ?? '')) return;
        const error = {
          message: 'Send "Content-Type: application/json".',
          extensions: { code: 'BAD_REQUEST' },
        };
        endResponse(jsonResponse(fetchAPI, 415, { errors: [error] }));
      } else if (path === '/' && method === 'GET') {
        endResponse(new fetchAPI.Response(null, { status: 302, headers: { location: `${options.path}` } }));
      } else {
        endResponse(
          jsonResponse(fetchAPI, 404, { errors: [{ message: `Not found. GraphQL is at ${options.path}.` }] }),
        );
      }
    },
  };
}
