import { describe, expect, it } from 'vitest';
import { metricsOf } from '../support/metrics.ts';
import { markdown, openSite, READ_TOKEN } from '../support/site.ts';

const FILES = { 'posts/a.md': markdown({ title: 'Soon', status: 'draft' }) };
const DRAFT = '{ post(slug: "a") { title } }';
const [SEEN, HIDDEN] = [{ data: { post: { title: 'Soon' } } }, { data: { post: null } }];

async function open(authenticate) {
  const site = await openSite(FILES, { authenticate, responseCache: true, httpMaxAge: 60 });
  const url = await site.listen();
  const request = (headers = {}) => new Request(`${url}?query=${encodeURIComponent(DRAFT)}`, { headers });
  return { ...site, url, request };
}

describe('authenticate', () => {
  it("keeps a signed-in caller's answers out of every cache, and a visitor's from them", async () => {
    const site = await open(async ({ headers }) => (headers.get('cookie') === 'in' ? 'reader' : undefined));
    for (const send of [fetch, site.gateway.fetch]) {
      for (const cookie of ['in', 'out', 'in', 'out']) {
        const response = await send(site.request({ cookie }));
        expect([await response.json(), response.headers.get('cache-control')]).toEqual(
          cookie === 'in' ? [SEEN, 'private, no-store'] : [HIDDEN, 'public, max-age=60, must-revalidate'],
        );
        expect(response.headers.get('vary')).toBe('Accept, Authorization, Cookie');
      }
    }
    expect((await metricsOf(site.url))['postmeta_cache_hits_total{cache="responses"}']).toBe(2);
  });

  it("finds execute's token in the Authorization header, and leaves the rest to the tokens", async () => {
    const site = await open(({ headers }) =>
      headers.get('authorization') === 'Bearer mine' ? 'writer' : undefined,
    );
    await site.data('mutation { purgeCache }', {}, 'mine');
    expect(await site.run(DRAFT, {}, READ_TOKEN)).toEqual(SEEN);
    expect((await site.run(DRAFT, {}, 'wrong')).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  });

  it('overrules a token', async () => {
    expect(await (await open(() => 'visitor')).run(DRAFT, {}, READ_TOKEN)).toEqual(HIDDEN);
  });

  it.each([
    ['throws', () => JSON.parse('/srv/secret')],
    ['rejects', () => Promise.reject('/srv/secret')],
    ...['admin', null, true, ['reader']].map((value) => [`gives ${JSON.stringify(value)}`, () => value]),
  ])('lets nobody in when it %s, not even to a cached answer', async (_, broken) => {
    let authenticate = () => undefined;
    const site = await open(() => authenticate());
    await fetch(site.request());
    authenticate = broken;
    for (const headers of [{}, { authorization: `Bearer ${READ_TOKEN}` }]) {
      const response = await fetch(site.request(headers));
      expect([response.status, await response.json()]).toEqual([
        401,
        { errors: [{ message: 'The sign-in failed.', extensions: { code: 'UNAUTHENTICATED' } }] },
      ]);
    }
    expect(site.logs).toEqual(Array(2).fill(expect.stringMatching(/^authenticate failed: /)));
  });
});
