import type { FetchAPI } from 'graphql-yoga';

/** A response as plain data, which a cache hit can send with no Fetch objects. */
export interface HttpResponse {
  readonly status: number;
  /** By lower-case name. */
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array | ReadableStream | null;
}

export function jsonResponse(fetchAPI: FetchAPI, status: number, value: unknown): Response {
  return new fetchAPI.Response(JSON.stringify(value), {
    status,
    headers: { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-store' },
  });
}

export function isJson(contentType: string | null | undefined): boolean {
  return /^application\/(?:graphql-response\+)?json/.test(contentType ?? '');
}

export function isWhole(body: HttpResponse['body']): body is string | Uint8Array {
  return typeof body === 'string' || body instanceof Uint8Array;
}
