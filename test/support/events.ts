import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** Opens a subscription through `send`, which is `fetch` or a gateway's. `events` fills as they come. */
export async function subscribe(send, url: string, query: string, token?: string) {
  const leave = new AbortController();
  const headers = { accept: 'text/event-stream', ...(token && { authorization: `Bearer ${token}` }) };
  const response = await send(
    new Request(`${url}?query=${encodeURIComponent(query)}`, { headers, signal: leave.signal }),
  );
  const events = [];
  const ended = (async () => {
    let rest = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop();
      for (const line of lines) if (line.startsWith('data: ')) events.push(JSON.parse(line.slice(6)));
    }
  })().catch(() => {});
  onTestFinished(() => leave.abort());
  return {
    events,
    ended,
    changes: () => events.map((event) => event.data.postChanged),
    leave: () => leave.abort(),
  };
}

/** A webhook's receiver, which answers with each of `statuses` and then with 200. */
export async function openReceiver(statuses: number[] = []) {
  const received = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    received.push({ body, headers: request.headers, ...JSON.parse(body) });
    response.writeHead(statuses.shift() ?? 200).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/hook`, received };
}
