import type { Metrics } from '../metrics.ts';
import { type HttpResponse, jsonReply, type Layer } from './exchange.ts';

export interface RouteOptions {
  /** Where GraphQL is served. Undefined for any path, since a framework that mounts us has done the routing. */
  readonly path: string | undefined;
  /** The sources that cannot answer. Null while the gateway is starting or stopping. */
  readonly unavailable: () => Promise<readonly string[] | null>;
  /** Absent when they are not served. */
  readonly metrics: Metrics | undefined;
}

/** `/health` says that the process answers, and `/ready` that its content does. */
export function routes({ path, unavailable, metrics }: RouteOptions): Layer {
  const readiness = async (): Promise<HttpResponse> => {
    const sources = await unavailable();
    return sources?.length === 0
      ? jsonReply(200, { status: 'ready' })
      : jsonReply(503, { status: 'unavailable', ...(sources && { sources }) });
  };

  return (next) => (call) => {
    if (call.path === path) return next(call);
    if (call.path === '/health') return jsonReply(200, { status: 'ok' });
    if (call.path === '/ready') return readiness();
    if (call.path === '/metrics' && metrics) return metrics.reply();
    if (path === undefined || call.path === `${path}/`) return next(call);
    if (call.path === '/' && call.method === 'GET')
      return { status: 302, headers: { location: path }, body: null };
    return jsonReply(404, { errors: [{ message: `Not found. GraphQL is at ${path}.` }] });
  };
}
