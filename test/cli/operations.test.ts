import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { openServer } from '../support/cli.ts';
import { subscribe } from '../support/events.ts';
import { metricsOf } from '../support/metrics.ts';
import { fileId, mutation } from '../support/mutations.ts';
import { markdown, tempFolder, WRITE_TOKEN } from '../support/site.ts';

const env = { POSTMETA_WRITE_TOKEN: WRITE_TOKEN };
const FILES = { 'posts/a.md': markdown({ n: 1 }), 'posts/bad\nname.md': '---\na: [\n---\n' };

describe('a server in production', () => {
  it('finishes a write in flight on SIGTERM, ends subscriptions, and takes no new caller', async () => {
    const folder = tempFolder(FILES);
    const server = await openServer([folder], { env });
    const listener = await subscribe(fetch, server.url, 'subscription { postChanged { id } }');
    const headers = {
      'content-type': 'application/json',
      authorization: `Bearer ${WRITE_TOKEN}`,
      expect: '100-continue',
    };
    const slow = request(server.url, { method: 'POST', headers });
    await once(slow, 'continue');

    const exited = server.stop('SIGTERM');
    await listener.ended;
    await expect(server.post('{ __typename }')).rejects.toThrow('fetch failed');
    const variables = { id: fileId('post/a'), key: 'n', value: 2 };
    const [response] = await once(
      slow.end(JSON.stringify({ query: mutation('update'), variables })),
      'response',
    );

    expect(await json(response)).toMatchObject({ data: { result: { changed: true } } });
    expect((await exited).code).toBe(0);
    expect(readFileSync(join(folder, 'posts/a.md'), 'utf8')).toBe(markdown({ n: 2 }));
  });

  it("logs a JSON object a line, with each request's ID and none of its secrets", async () => {
    const server = await openServer([tempFolder(FILES), '--log-requests'], { env });
    const own = await server.post('query Peek { post(slug: "private-words") { id } }', {}, WRITE_TOKEN);
    await fetch(`${server.url}?query={private-words`, { headers: { 'x-request-id': 'from-proxy' } });

    const { stderr } = await server.stop();
    expect(
      stderr
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { level: expect.stringMatching(/warn|error/), msg: expect.stringContaining('bad\nname.md') },
      { requestId: own.headers.get('x-request-id'), operationName: 'Peek', status: 200, hasErrors: false },
      { requestId: 'from-proxy', method: 'GET', hasErrors: true },
    ]);
    expect(stderr).not.toMatch(new RegExp(`${WRITE_TOKEN}|private-words`));
  });

  it('reports latency, cache hits, the index and problems to Prometheus', async () => {
    const server = await openServer([tempFolder(FILES)], { env });
    for (const _ of [1, 2, 3]) await server.run('{ posts { totalCount } }', {}, WRITE_TOKEN);
    expect(await metricsOf(server.url)).toMatchObject({
      'postmeta_request_duration_seconds_count{operation="query",outcome="ok"}': 3,
      'postmeta_cache_hits_total{cache="documents"}': 2,
      'postmeta_cache_misses_total{cache="documents"}': 1,
      'postmeta_files_with_problems{severity="error"}': 1,
      postmeta_index_posts: 1,
    });
  });
});
