import { andThen } from '../../util/maybe-promise.ts';
import type { HttpRequest, HttpResponse, Layer } from './exchange.ts';

/** Lets pages from these origins, or any if there are none, read answers. Cookies are never allowed along. */
export function cors(origins: readonly string[]): Layer {
  const allowsAny = origins.length === 0 || origins.includes('*');
  const allowed = new Set(origins.map((origin) => origin.replace(/\/$/, '').toLowerCase()));

  const allow = ({ headers: { origin } }: HttpRequest, reply: HttpResponse): HttpResponse => {
    const { headers } = reply;
    if (!allowsAny) headers.vary = headers.vary ? `${headers.vary}, Origin` : 'Origin';
    // A shared cache may give this reply to a page later, so `*` does not wait for an Origin header.
    if (allowsAny) headers['access-control-allow-origin'] = '*';
    else if (origin !== undefined && allowed.has(origin)) headers['access-control-allow-origin'] = origin;
    headers['access-control-expose-headers'] = 'etag, x-request-id';
    return reply;
  };

  return (next) => (call) => {
    if (call.method !== 'OPTIONS') return andThen(next(call), (reply) => allow(call, reply));
    const headers = {
      'access-control-allow-methods': 'GET, POST',
      'access-control-allow-headers': 'authorization, content-type, *',
      'access-control-max-age': '7200',
    };
    return allow(call, { status: 204, headers, body: null });
  };
}
