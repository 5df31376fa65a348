import type { YogaServerInstance } from 'graphql-yoga';
import { RequestInfo, type ServerContext } from '../request-info.ts';
import { isJson, jsonResponse } from './responses.ts';

/** Hands Yoga a request whose body has been read. */
export type Handle = (url: string, requestInfo: RequestInfo, signal?: AbortSignal) => Promise<Response>;

export function handlerOf({ fetchAPI, handleRequest }: YogaServerInstance<ServerContext, object>): Handle {
  return async (url, requestInfo, signal) => {
    const { method, headers, body } = requestInfo;
    const { authorization, ...rest } = headers;
    // A token for `execute` may be one that no header can hold. The sign-in then finds it in `requestInfo`.
    const sent = /[^\t -\xff]/.test(authorization ?? '') ? rest : { ...headers };
    const init = { method, headers: sent, body: body || null, signal } as RequestInit;
    try {
      return await handleRequest(new fetchAPI.Request(url, init), { requestInfo });
    } catch {
      // Only a fault in a plugin's instrumentation gets here, and it has been logged.
      return jsonResponse(fetchAPI, 500, { errors: [{ message: 'Unexpected error.' }] });
    }
  };
}

/** Yoga's `Response` is a class of its own, and frameworks take only the platform's. */
export function fetchHandler(handle: Handle, maxBodySize: number): (request: Request) => Promise<Response> {
  return async (request) => {
    const { pathname, search } = new URL(request.url);
    const ended = new AbortController();
    const given = Object.fromEntries(request.headers);
    const text = await readBody(request, maxBodySize);
    const requestInfo = new RequestInfo(request.method, pathname + search, given, text, () => ended.signal);
    const response = await handle(request.url, requestInfo, request.signal);
    const init = { status: response.status, headers: [...response.headers] };
    const isText = isJson(response.headers.get('content-type')) && !response.headers.has('content-encoding');
    if (isText || !response.body || request.method === 'HEAD') {
      ended.abort();
      return new Response((request.method !== 'HEAD' && (await response.text())) || null, init);
    }

    if (request.signal.aborted) ended.abort();
    request.signal.addEventListener('abort', () => ended.abort());
    const chunks = response.body[Symbol.asyncIterator]();
    const stream = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel() {
        ended.abort();
        chunks.return?.().catch(() => {});
      },
    });
    return new Response(stream, init);
  };
}

async function readBody(request: Request, limit: number): Promise<string | null> {
  if (Number(request.headers.get('content-length')) > limit) return null;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (request.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > limit) return null;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
