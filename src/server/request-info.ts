import { randomBytes } from 'node:crypto';
import type { Role } from '../site/access/tokens.ts';
import type { HttpResponse } from './http/responses.ts';

const SAFE_ID = /^[\w.:=/+-]{1,128}$/;
const ID_PREFIX = randomBytes(6).toString('hex');
let count = 0;

interface CacheLookup {
  readonly key: string;
  readonly version: number;
  readonly hit: HttpResponse | undefined;
}

/** What is known of a request before Yoga has it, and what the plugins find out on the way. */
export class RequestInfo {
  readonly start = performance.now();
  readonly method: string;
  /** The path and the query string, from where the gateway is mounted. */
  readonly url: string;
  readonly path: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** Null when it is larger than the limit. */
  readonly body: string | null;
  readonly requestId: string;
  /** Undefined until the caller is let in. */
  role: Role | undefined;
  operation: 'query' | 'mutation' | 'subscription' | 'none' = 'none';
  operationName: string | undefined;
  hasErrors = false;
  /** False when a route, a guard or a plugin answered first. */
  isGraphQL = false;
  cache: CacheLookup | undefined;
  readonly #makeSignal: () => AbortSignal;

  constructor(
    method: string,
    url: string,
    headers: RequestInfo['headers'],
    body: string | null,
    makeSignal: () => AbortSignal,
  ) {
    const mark = url.indexOf('?');
    const id = headers['x-request-id'];
    this.requestId = id !== undefined && SAFE_ID.test(id) ? id : `${ID_PREFIX}-${(++count).toString(36)}`;
    this.method = method;
    this.url = url;
    this.path = mark === -1 ? url : url.slice(0, mark);
    this.headers = headers;
    this.body = body;
    this.#makeSignal = makeSignal;
  }

  /** Aborts when the caller leaves or the response ends. Made on demand, since few requests need it. */
  get signal(): AbortSignal {
    return this.#makeSignal();
  }

  /** Whether the answer may depend on who asked. */
  get isPrivate(): boolean {
    return this.headers.authorization !== undefined || (this.role ?? 'visitor') !== 'visitor';
  }
}

export interface ServerContext {
  readonly requestInfo: RequestInfo;
}
