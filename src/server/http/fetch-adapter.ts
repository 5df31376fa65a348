import { type Handler, type HttpRequest, isStream, newRequestInfo } from './exchange.ts';

export function toFetchHandler(
  handler: Handler,
  maxBodySize: number,
): (request: Request) => Promise<Response> {
  return async (request) => {
    const { pathname: path, search } = new URL(request.url);
    const ended = new AbortController();
    const call: HttpRequest = {
      method: request.method,
      path,
      search,
      headers: Object.fromEntries(request.headers),
      body: await readBody(request, maxBodySize),
      signal: ended.signal,
      requestInfo: newRequestInfo(),
    };
    const { status, headers, body } = await handler(call);
    if (!isStream(body)) {
      ended.abort();
      return new Response(request.method === 'HEAD' ? null : (body as string | null), { status, headers });
    }

    if (request.signal.aborted) ended.abort();
    request.signal.addEventListener('abort', () => ended.abort());
    const chunks = body[Symbol.asyncIterator]();
    const stream = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel() {
        ended.abort();
        void chunks.return?.();
      },
    });
    return new Response(stream, { status, headers });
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
