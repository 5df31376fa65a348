import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { StoreQueries } from '../../src/store/view.ts';
import { describeWithDatabases } from '../support/database.ts';
import { metricsOf } from '../support/metrics.ts';
import { fileId, mutation } from '../support/mutations.ts';
import { openDatabase } from '../support/seed-database.ts';
import { markdown, openSite, READ_TOKEN, WRITE_TOKEN } from '../support/site.ts';

const HITS = 'postmeta_cache_hits_total{cache="responses"}';
const TITLES = '{ posts { nodes { title } } }';
const HOUR_MS = 3_600_000;
const READS = [
  { query: '{ posts(where: { stati: [ANY] }) { totalCount nodes { slug status allMeta content } } }' },
  { query: '{ posts { nodes { meta(key: "_secret") } } }' },
  { query: '{ posts { metaFacet(key: "n") { value count } } users { nodes { name email allMeta } } }' },
  ...['a', 'b'].map((slug) => ({
    query: 'query ($slug: String) { post(slug: $slug) { allMeta author { node { name } } } }',
    variables: { slug },
  })),
];

const slug = fc.constantFrom('a', 'b', 'c');
const step = fc.oneof(
  fc.record({
    kind: fc.constant('edit'),
    slug,
    status: fc.constantFrom('publish', 'publish', 'draft'),
    isScheduled: fc.boolean(),
  }),
  fc.record({ kind: fc.constant('write'), slug, key: fc.constantFrom('n', '_secret') }),
  fc.record({ kind: fc.constantFrom('remove', 'profile', 'wait'), slug }),
);
const read = fc.record({
  operation: fc.constantFrom(...READS),
  token: fc.constantFrom(undefined, undefined, undefined, READ_TOKEN, WRITE_TOKEN, 'wrong'),
});

describe('the response cache', () => {
  it('answers as a gateway without one does, through edits, writes and time', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const cached = await openSite({}, { watch: false });
    const plain = await openSite({}, { watch: false, responseCache: false, content: cached.folder });
    const rescan = (site) => site.data('mutation { purgeCache }', {}, WRITE_TOKEN);
    const rounds = fc.sample(fc.tuple(step, fc.array(read, { minLength: 8, maxLength: 12 })), {
      seed: 9,
      numRuns: 150,
    });

    for (const [n, [{ kind, slug, key, status, isScheduled }, reads]] of rounds.entries()) {
      const change = async () => {
        if (kind === 'wait') return vi.setSystemTime(Date.now() + 2 * HOUR_MS);
        if (kind === 'write')
          return cached.run(mutation('update'), { id: fileId(`post/${slug}`), key, value: n }, WRITE_TOKEN);
        const date = new Date(Date.now() + (isScheduled ? HOUR_MS : -HOUR_MS)).toISOString();
        if (kind === 'edit')
          cached.write({
            [`posts/${slug}.md`]: markdown({ status, date, n, _secret: n, author: 'sam' }, `Text ${n}`),
          });
        if (kind === 'profile')
          cached.write({ '_users/sam.md': markdown({ name: `Sam ${n}`, email: 'sam@example.com' }) });
        if (kind === 'remove') rmSync(join(cached.folder, `posts/${slug}.md`), { force: true });
        return rescan(cached);
      };
      // Reads that overlap the change must not leave an old answer behind.
      await Promise.all([
        ...READS.map(cached.gateway.execute),
        change(),
        ...READS.map(cached.gateway.execute),
      ]);
      await rescan(plain);
      for (const { operation, token } of reads) {
        const request = { ...operation, token };
        expect(await cached.gateway.execute(request), `round ${n}`).toEqual(
          await plain.gateway.execute(request),
        );
      }
    }
    for (const { query, variables } of READS) await plain.data(query, variables, READ_TOKEN);
    expect((await metricsOf(await cached.listen()))[HITS]).toBeGreaterThan(500);
    expect((await metricsOf(await plain.listen()))[HITS]).toBe(0);
  });

  it('gives a repeated answer its own CORS headers, request ID and count', async () => {
    const site = await openSite(
      { 'a.md': '# A' },
      { corsOrigin: ['https://a.example', 'https://b.example'] },
    );
    const url = await site.listen();
    const get = (origin, more?) =>
      fetch(`${url}?query={posts{totalCount}}`, { headers: { origin, ...more } });
    const answers = [
      await get('https://a.example'),
      await get('https://b.example'),
      await get('https://c.example'),
    ];
    const each = (name) => answers.map(({ headers }) => headers.get(name));

    expect(each('access-control-allow-origin')).toEqual(['https://a.example', 'https://b.example', null]);
    expect(each('vary')).toEqual(Array(3).fill('Accept, Authorization, Origin'));
    expect(new Set(each('x-request-id')).size).toBe(3);
    expect((await get('https://a.example', { 'if-none-match': each('etag')[0] })).status).toBe(304);
    expect(await metricsOf(url)).toMatchObject({
      [HITS]: 3,
      'postmeta_request_duration_seconds_count{operation="query",outcome="ok"}': 4,
    });
  });

  it('tells apart requests that differ in their URL or in the type that they accept', async () => {
    const { gateway } = await openSite();
    const get = async (alias, accept) => {
      const url = `http://localhost/?query={${alias}:__typename}`;
      const response = await gateway.fetch(new Request(url, { headers: { accept } }));
      return [response.headers.get('content-type').split(';')[0], (await response.json()).data];
    };
    for (const accept of ['application/json', 'application/graphql-response+json']) {
      for (const alias of ['a', 'b'])
        expect(await get(alias, accept)).toEqual([accept, { [alias]: 'Query' }]);
    }
  });

  it('does not keep an error', async () => {
    const site = await openSite({ 'a.md': '# A' });
    const list = vi.spyOn(StoreQueries.prototype, 'listPosts').mockRejectedValueOnce(new Error('Passing'));
    onTestFinished(() => list.mockRestore());
    expect((await site.run(TITLES)).errors).toMatchObject([{ message: 'Unexpected error.' }]);
    expect(await site.data(TITLES)).toEqual({ posts: { nodes: [{ title: 'A' }] } });
  });

  it('does not keep a slow answer that an edit overtook', async () => {
    const site = await openSite({ 'a.md': '# Old' }, { watch: false });
    const { listPosts } = StoreQueries.prototype;
    const list = vi.spyOn(StoreQueries.prototype, 'listPosts').mockImplementationOnce(async function (
      ...args
    ) {
      site.write({ 'a.md': '# New' });
      await site.data('mutation { purgeCache }', {}, WRITE_TOKEN);
      await site.data('{ __typename }');
      return listPosts.apply(this, args);
    });
    onTestFinished(() => list.mockRestore());
    expect(await site.data(TITLES)).toEqual({ posts: { nodes: [{ title: 'Old' }] } });
    expect(await site.data(TITLES)).toEqual({ posts: { nodes: [{ title: 'New' }] } });
  });

  it('does not keep an answer that was made while a file could not be read', async () => {
    const site = await openSite({ 'posts/a.md': 'Words' }, { watch: false });
    const [path, away] = ['posts/a.md', 'away'].map((name) => join(site.folder, name));
    const search = '{ posts(where: { search: "words" }) { totalCount } }';
    renameSync(path, away);
    expect(await site.data(search)).toEqual({ posts: { totalCount: 0 } });
    renameSync(away, path);
    expect(await site.data(search)).toEqual({ posts: { totalCount: 1 } });
  });

  it('keeps a repeated answer through a flood of distinct ones', async () => {
    const site = await openSite({ 'posts/a.md': markdown({ long: 'x'.repeat(500_000) }) });
    const ask = (n) => site.data(`{ a${n}: post(slug: "a") { allMeta } }`);
    const url = await site.listen();
    for (const n of [...Array(100).keys(), 0, 99, 99]) await ask(n);
    // The first came while there was room, and the last was kept when it came back.
    expect((await metricsOf(url))[HITS]).toBe(2);
  });

  it('answers nothing once the gateway is closed', async () => {
    const site = await openSite();
    await site.data('{ __typename }');
    await site.gateway.close();
    expect((await site.run('{ __typename }')).errors[0].extensions.code).toBe('SOURCE_UNAVAILABLE');
  });
});

describeWithDatabases('the response cache beside a database', (server) => {
  it('keeps nothing, since rows change unseen', async () => {
    const site = await openDatabase(server(), [{ slug: 'one' }], {}, [{ slug: 'file' }]);
    expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 2 } });
    await site.put({ slug: 'two' });
    expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 3 } });
  });
});
