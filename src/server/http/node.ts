import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { RequestInfo, type ServerContext } from '../request-info.ts';
import type { HttpResponse } from './responses.ts';

export type NodeListener = (request: IncomingMessage, response: ServerResponse) => void;

/** With what Express and its kind add. */
type NodeRequest = IncomingMessage & { body?: unknown; originalUrl?: string; protocol?: string };

const HOST = /^[\w.:[\]-]+$/;
/** Yoga lists the keys of a body that it is handed, which for a string is one for each character. */
const LONGEST_STRING_BODY = 1024;

/** Reads the body, which the cache goes by, and sends a hit before any Fetch object is made. Yoga's adapter does the rest. */
export function nodeListener(
  requestListener: (request: IncomingMessage, response: ServerResponse, context: ServerContext) => void,
  findHit: (requestInfo: RequestInfo) => HttpResponse | undefined,
  maxBodySize: number,
): NodeListener {
  return (request, response) =>
    readBody(request, maxBodySize, (body) => {
      const { method = 'GET', url = '/' } = request;
      const headers = request.headers as RequestInfo['headers'];
      const requestInfo = new RequestInfo(method, url, headers, body, () => signalOf(response));
      const hit = findHit(requestInfo);
      if (hit) response.writeHead(hit.status, hit.headers).end(hit.body ?? undefined);
      else
        requestListener(withBody(request, body ?? ''), response, {
          requestInfo,
          req: request,
        } as ServerContext);
    });
}

/** A copy, since the stream is spent and a framework's own `body` must stay as it is. */
function withBody(request: NodeRequest, text: string): IncomingMessage {
  const { method, headers, socket, originalUrl: url = request.url ?? '/' } = request;
  // Express may take it from a header. Neither it nor the host may add to the URL's query, which the cache goes by.
  const protocol = request.protocol === 'https' ? 'https' : undefined;
  const isShort = method === 'GET' || (text !== '' && text.length <= LONGEST_STRING_BODY);
  const body = isShort ? text : Readable.from([Buffer.from(text)]);
  // Yoga makes a URL of these before any plugin runs, and would answer a bad one with a stack trace.
  const isSound =
    url.startsWith('/') && HOST.test(headers.host ?? '') && URL.canParse(`http://${headers.host}/`);
  return (
    isSound
      ? { method, url, headers, socket, protocol, body }
      : { method, url: url.replace(/^\/?/, '/'), headers: { ...headers, host: 'localhost' }, socket, body }
  ) as NodeRequest;
}

function signalOf(response: ServerResponse): AbortSignal {
  const controller = new AbortController();
  if (response.destroyed || response.writableEnded) controller.abort();
  response.once('close', () => controller.abort());
  return controller.signal;
}

function readBody(request: NodeRequest, limit: number, done: (body: string | null) => void): void {
  const { method, headers, body } = request;
  if (method === 'GET' || method === 'HEAD') done('');
  else if (Number(headers['content-length']) > limit) done(null);
  // A framework's body parser has been here first.
  else if (request.readableEnded)
    done(typeof body === 'string' || Buffer.isBuffer(body) ? String(body) : (JSON.stringify(body) ?? ''));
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
