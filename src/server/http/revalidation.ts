import { createHash } from 'node:crypto';
import { andThen } from '../../util/maybe-promise.ts';
import { type HttpRequest, type HttpResponse, isStream, type Layer } from './exchange.ts';

/** Says who may keep an answer, and answers 304 to a GET for one that the caller has. */
export function revalidation(maxAgeSeconds: number): Layer {
  const shared = `public, max-age=${maxAgeSeconds}, must-revalidate`;

  const label = (call: HttpRequest, reply: HttpResponse): HttpResponse => {
    const { headers, body } = reply;
    const hasToken = call.headers.authorization !== undefined;
    const isKept =
      call.method === 'GET' &&
      reply.status === 200 &&
      !call.requestInfo.hasErrors &&
      body !== null &&
      !isStream(body);
    if (call.method === 'GET') headers.vary = 'Accept, Authorization';
    headers['cache-control'] = hasToken ? 'private, no-store' : isKept ? shared : 'no-store';
    // Otherwise nginx holds events back until its buffer is full.
    if (isStream(body)) headers['x-accel-buffering'] = 'no';
    if (!isKept) return reply;

    headers.etag ??= etagOf(body);
    const isKnown = call.headers['if-none-match']
      ?.split(',')
      .some((tag) => ['*', headers.etag].includes(tag.trim().replace(/^W\//, '')));
    return isKnown ? { status: 304, headers, body: null } : reply;
  };

  return (next) => (call) => andThen(next(call), (reply) => label(call, reply));
}

export function etagOf(body: string | Uint8Array): string {
  return `"${createHash('sha1').update(body).digest('base64url')}"`;
}
