import { hash } from 'node:crypto';
import type { RequestInfo } from '../request-info.ts';
import { type HttpResponse, isWhole } from './responses.ts';

export type AddHeaders = (requestInfo: RequestInfo, response: HttpResponse) => HttpResponse;

/** Yoga's own CORS never answers `*`, overwrites `Vary`, and does not reach a cache hit. */
export function corsHeaders(origins: readonly string[]): AddHeaders {
  const allowsAny = origins.length === 0 || origins.includes('*');
  const allowed = new Set(origins.map((origin) => origin.replace(/\/$/, '').toLowerCase()));
  return ({ headers: { origin } }, response) => {
    const { headers } = response;
    // A shared cache may give this response to a page later, so `*` does not wait for an Origin header.
    if (allowsAny) headers['access-control-allow-origin'] = '*';
    else if (origin !== undefined && allowed.has(origin)) headers['access-control-allow-origin'] = origin;
    if (!allowsAny) addVary(headers, 'Origin');
    headers['access-control-expose-headers'] = 'etag, x-request-id';
    return response;
  };
}

/** Says who may keep an answer, and answers 304 to a GET for one that the caller has. */
export function cachingHeaders(maxAgeSeconds: number, vary: string): AddHeaders {
  const shared = `public, max-age=${maxAgeSeconds}, must-revalidate`;
  return (requestInfo, response) => {
    const { status, headers, body } = response;
    const isGet = requestInfo.method === 'GET';
    const isKept = isGet && status === 200 && !requestInfo.hasErrors && isWhole(body);
    if (isGet) addVary(headers, vary);
    if (requestInfo.isPrivate) headers['cache-control'] = 'private, no-store';
    else headers['cache-control'] = isKept ? (headers['cache-control'] ?? shared) : 'no-store';
    // Otherwise nginx holds events back until its buffer is full.
    if (body !== null && !isWhole(body)) headers['x-accel-buffering'] = 'no';
    if (!isKept) return response;

    headers.etag ??= etagOf(body);
    const isKnown = requestInfo.headers['if-none-match']
      ?.split(',')
      .some((tag) => ['*', headers.etag].includes(tag.trim().replace(/^W\//, '')));
    if (!isKnown) return response;
    const { 'content-length': _, ...rest } = headers;
    return { status: 304, headers: rest, body: null };
  };
}

export function etagOf(body: string | Uint8Array): string {
  return `"${hash('sha1', body, 'base64url')}"`;
}

function addVary(headers: HttpResponse['headers'], names: string): void {
  headers.vary = headers.vary ? `${headers.vary}, ${names}` : names;
}
