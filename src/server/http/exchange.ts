import type { MaybePromise } from '../../util/maybe-promise.ts';

/** A request, whether it came through `node:http` or the Fetch API, with its body already read. */
export interface HttpRequest {
  readonly method: string;
  readonly path: string;
  /** With its `?`, or empty. */
  readonly search: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** Null when it is larger than the limit. */
  readonly body: string | null;
  /** Aborts when the caller leaves or the reply ends. Made on first use, since few calls need it. */
  readonly signal: AbortSignal;
  /** What the layers and plugins find out on the way. */
  readonly requestInfo: RequestInfo;
}

export interface RequestInfo {
  requestId: string;
  operation: 'query' | 'mutation' | 'subscription' | 'none';
  operationName: string | undefined;
  hasErrors: boolean;
}

export interface HttpResponse {
  readonly status: number;
  /** By lower-case name. Each reply has its own, which outer layers add to. */
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array | AsyncIterable<Uint8Array> | null;
}

export type Handler = (call: HttpRequest) => MaybePromise<HttpResponse>;

/** One concern of HTTP, wrapped around all that comes after it. */
export type Layer = (next: Handler) => Handler;

export function newRequestInfo(): RequestInfo {
  return { requestId: '', operation: 'none', operationName: undefined, hasErrors: false };
}

export function jsonReply(status: number, value: unknown): HttpResponse {
  return {
    status,
    headers: { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-store' },
    body: JSON.stringify(value),
  };
}

export function isStream(body: HttpResponse['body']): body is AsyncIterable<Uint8Array> {
  return typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
}
