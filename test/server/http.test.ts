import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { StoreQueries } from '../../src/store/view.ts';
import { markdown, openSite, READ_TOKEN, WRITE_TOKEN } from '../support/site.ts';

async function open(options = {}, files = {}) {
  const site = await openSite({ 'a.md': markdown({ title: 'A' }), ...files }, options);
  const url = await site.listen();
  const get = (headers = {}, query = '{ posts { nodes { title } } }') =>
    fetch(`${url}?query=${encodeURIComponent(query)}`, { headers });
  return { ...site, url, get };
}

describe('a GET', () => {
  it('with variables that are not JSON is a bad request', async () => {
    const { url, logs } = await open();
    expect([(await fetch(`${url}?query={__typename}&variables={oops`)).status, logs]).toEqual([400, []]);
  });

  it('for a stream is neither kept nor held back by a proxy', async () => {
    const { get } = await open();
    const { headers } = await get({ accept: 'text/event-stream', authorization: `Bearer ${READ_TOKEN}` });
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'private, no-store',
      vary: 'Accept, Authorization',
      'x-accel-buffering': 'no',
    });
  });

  it('may be kept by anyone, and is 304 until its answer changes', async () => {
    const site = await open();
    const headers = Object.fromEntries((await site.get()).headers);
    expect(headers).toMatchObject({
      'cache-control': 'public, max-age=0, must-revalidate',
      vary: 'Accept, Authorization',
    });
    const again = async () => (await site.get({ 'if-none-match': `"other", W/${headers.etag}` })).status;
    expect(await again()).toBe(304);
    site.write({ 'a.md': markdown({ title: 'B' }) });
    await expect.poll(again).toBe(200);
  });

  it('is never kept with a token or an error', async () => {
    const { get } = await open({ httpMaxAge: 60 });
    const responses = [
      await get(),
      await get({ authorization: `Bearer ${READ_TOKEN}` }),
      await get({}, '{ post { id } }'),
    ];
    expect(responses.map(({ headers }) => headers.get('cache-control'))).toEqual([
      'public, max-age=60, must-revalidate',
      'private, no-store',
      'no-store',
    ]);
  });
});

describe('a mutation', () => {
  const authorization = `Bearer ${WRITE_TOKEN}`;
  const query = 'mutation { purgeCache }';

  it('cannot come by GET', async () => {
    expect((await (await open()).get({ authorization }, query)).status).toBe(405);
  });

  it.each([
    'application/x-www-form-urlencoded',
    'multipart/form-data; boundary=x',
    'text/plain',
    'text/plain; application/json',
  ])('cannot come as %s', async (type) => {
    const body = type.startsWith('text') ? JSON.stringify({ query }) : String(new URLSearchParams({ query }));
    expect(
      (
        await fetch((await open()).url, {
          method: 'POST',
          headers: { authorization, 'content-type': type },
          body,
        })
      ).status,
    ).toBe(415);
  });
});

describe('CORS', () => {
  it.each([
    [[], 'https://a.example', '*'],
    [['https://a.example'], 'https://a.example', 'https://a.example'],
    [['https://a.example'], 'https://b.example', null],
  ])('with %j answers %s with %s, and never allows credentials', async (corsOrigin, origin, allowed) => {
    const { get, url } = await open({ corsOrigin });
    for (const { headers } of [
      await get({ origin }),
      await fetch(url, { method: 'OPTIONS', headers: { origin } }),
    ]) {
      expect([
        headers.get('access-control-allow-origin'),
        headers.get('access-control-allow-credentials'),
      ]).toEqual([allowed, null]);
    }
  });
});

it('an unexpected error is logged with the request’s ID, and masked', async () => {
  const logged = [];
  const { get } = await open({ logger: { info() {}, warn() {}, error: (fields) => logged.push(fields) } });
  const spy = vi.spyOn(StoreQueries.prototype, 'listPosts').mockRejectedValue(new Error('/srv/secret'));
  onTestFinished(() => spy.mockRestore());
  const response = await get({ 'x-request-id': 'abc-1' });
  expect(await response.json()).toMatchObject({
    errors: [{ message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
  });
  expect([response.headers.get('x-request-id'), logged]).toMatchObject([
    'abc-1',
    [{ requestId: 'abc-1', err: { message: '/srv/secret' } }],
  ]);
});

it('metrics give latency, cache hits, the index and files with problems', async () => {
  const { get, url } = await open({}, { 'bad.md': '---\nnever closed: 1\n' });
  for (const accept of ['application/json', '*/*']) await get({ accept });
  expect((await (await fetch(new URL('/metrics', url))).text()).split('\n')).toEqual(
    expect.arrayContaining([
      'postmeta_request_duration_seconds_count{operation="query",outcome="ok"} 2',
      'postmeta_cache_hits_total{cache="documents"} 1',
      'postmeta_index_posts 1',
      'postmeta_files_with_problems{severity="error"} 1',
    ]),
  );
});
