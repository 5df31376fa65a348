import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  type Handler,
  type HttpRequest,
  type HttpResponse,
  isStream,
  newRequestInfo,
  type RequestInfo,
} from './exchange.ts';

export type NodeListener = (request: IncomingMessage, response: ServerResponse) => void;

class NodeRequest implements HttpRequest {
  readonly method: string;
  readonly path: string;
  readonly search: string;
  readonly headers: HttpRequest['headers'];
  readonly body: string | null;
  readonly requestInfo: RequestInfo = newRequestInfo();
  readonly #response: ServerResponse;
  #signal: AbortSignal | undefined;

  constructor(
    { method = 'GET', url = '/', headers }: IncomingMessage,
    response: ServerResponse,
    body: string | null,
  ) {
    const mark = url.indexOf('?');
    this.method = method;
    this.path = mark === -1 ? url : url.slice(0, mark);
    this.search = mark === -1 ? '' : url.slice(mark);
    this.headers = headers as HttpRequest['headers'];
    this.body = body;
    this.#response = response;
  }

  get signal(): AbortSignal {
    if (!this.#signal) {
      const controller = new AbortController();
      if (this.#response.destroyed || this.#response.writableEnded) controller.abort();
      this.#response.once('close', () => controller.abort());
      this.#signal = controller.signal;
    }
    return this.#signal;
  }
}

export function toNodeListener(handler: Handler, maxBodySize: number): NodeListener {
  return (request, response) =>
    readBody(request, maxBodySize, (body) => {
      const call = new NodeRequest(request, response, body);
      const reply = handler(call);
      if (reply instanceof Promise) void reply.then((ready) => send(call, ready, response));
      else send(call, reply, response);
    });
}

function readBody(
  request: IncomingMessage & { body?: unknown },
  limit: number,
  done: (body: string | null) => void,
): void {
  if (request.method === 'GET' || request.method === 'HEAD') done('');
  else if (Number(request.headers['content-length']) > limit) done(null);
  // A framework's body parser has been here first.
  else if (request.readableEnded)
    done(
      typeof request.body === 'string' || Buffer.isBuffer(request.body)
        ? String(request.body)
        : (JSON.stringify(request.body) ?? ''),
    );
  else collect(request, limit, done);
}

function collect(request: IncomingMessage, limit: number, done: (body: string | null) => void): void {
  let chunks: Buffer[] | null = [];
  let size = 0;
  request.on('data', (chunk: Buffer) => {
    size += chunk.length;
    chunks?.push(chunk);
    if (size <= limit || !chunks) return;
    // The rest is read and dropped. Hanging up would cost the caller the answer.
    chunks = null;
    done(null);
  });
  request.on('end', () => {
    if (chunks) done(String(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)));
  });
}

function send(call: HttpRequest, { status, headers, body }: HttpResponse, response: ServerResponse): void {
  if (isStream(body)) {
    pump(body, response.writeHead(status, headers), call.signal).catch(() => response.destroy());
    return;
  }
  if (body !== null)
    headers['content-length'] = String(typeof body === 'string' ? Buffer.byteLength(body) : body.length);
  response.writeHead(status, headers).end(body ?? undefined);
}

async function pump(
  body: AsyncIterable<Uint8Array>,
  response: ServerResponse,
  signal: AbortSignal,
): Promise<void> {
  for await (const chunk of body) {
    if (!response.write(chunk)) await once(response, 'drain', { signal });
  }
  response.end();
}
