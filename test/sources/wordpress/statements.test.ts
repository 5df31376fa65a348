import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, it, onTestFinished, vi } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { mutate, mutation, mutationError } from '../../support/mutations.ts';
import { createDatabase, openDatabase } from '../../support/seed-database.ts';
import { openSite, READ_TOKEN, WRITE_TOKEN } from '../../support/site.ts';

const PARTS = `slug uri content allMeta author { node { name } } featuredImage { node { sourceUrl } }
  tags { nodes { slug } } categories { nodes { slug } }`;

describeWithDatabases('statements, caching and writes', (server) => {
  /** As the server counts them. */
  async function counted(work) {
    const executed = async () =>
      Number((await server().query(undefined, "show global status like 'Com_stmt_execute'"))[0].Value);
    const before = await executed();
    const data = await work();
    return { data, statements: (await executed()) - before };
  }

  it('takes as many statements for a page of 100 posts as for a page of one', async () => {
    const posts = Array.from({ length: 100 }, (_, n) => [
      {
        slug: `p${n}`,
        author: `u${n}`,
        tags: [`t${n}`],
        categories: [`c${n}`],
        meta: { _thumbnail_id: [9000 + n], k: [n] },
      },
      {
        slug: `i${n}`,
        type: 'attachment',
        status: 'inherit',
        meta: { _wp_attached_file: [`${n}.jpg`] },
        columns: { ID: 9000 + n },
      },
    ]);
    const site = await openDatabase(server(), posts.flat());
    const page = (first) => counted(() => site.data(`{ posts(first: ${first}) { nodes { ${PARTS} } } }`));
    const [one, hundred] = [await page(1), await page(100)];
    expect(hundred.data.posts.nodes[99]).toMatchObject({
      allMeta: { k: ['0'] },
      author: { node: { name: 'u0' } },
      featuredImage: { node: { sourceUrl: 'https://example.com/wp-content/uploads/0.jpg' } },
      tags: { nodes: [{ slug: 't0' }] },
    });
    expect(one.statements).toBeGreaterThan(0);
    expect(hundred.statements).toBe(one.statements);
  });

  it('fetches only the meta keys that are asked for, in one statement', async () => {
    const meta = { a: ['1', '2'], A: ['upper'], b: ['3'], layout: ['x'.repeat(500_000)] };
    const site = await openDatabase(server(), [{ slug: 'one', meta }]);
    const sent = async () =>
      Number((await server().query(undefined, "show global status like 'Bytes_sent'"))[0].Value);
    const read = (fields) => counted(() => site.data(`{ post(id: 1) { ${fields} } }`));

    const before = await sent();
    const some = await read('a: meta(key: "a") b: hasMeta(key: "b") c: hasMeta(key: "😀")');
    expect(some.data.post).toEqual({ a: ['1', '2'], b: true, c: false });
    expect((await sent()) - before).toBeLessThan(100_000);
    expect(await read('a: meta(key: "a") allMeta')).toEqual({
      data: { post: { a: ['1', '2'], allMeta: meta } },
      statements: some.statements,
    });
  });

  it('finds a key that is asked for after others were fetched', async () => {
    const site = await openDatabase(server(), [
      { slug: 'one', author: 'nora', meta: { a: ['1'], b: ['2'] } },
    ]);
    const { post } = await site.data(
      '{ post(id: 1) { meta(key: "a") author { node { posts { nodes { meta(key: "b") } } } } } }',
    );
    expect([post.meta, post.author.node.posts.nodes]).toEqual([['1'], [{ meta: ['2'] }]]);
  });

  it('runs no SQL for a negative ID, and opens no file for a positive one', async () => {
    const shared = { author: 'nora', tags: ['t'], categories: ['c'] };
    const site = await openDatabase(server(), [{ slug: 'row', ...shared }], { watch: false }, [
      { slug: 'chocolate-cake', ...shared },
    ]);
    const spies = [
      vi.spyOn(fs, 'openSync'),
      vi.spyOn(fs, 'readFileSync'),
      vi.spyOn(fs.promises, 'open'),
      vi.spyOn(fs.promises, 'readFile'),
    ];
    syncBuiltinESMExports();
    onTestFinished(() => {
      vi.restoreAllMocks();
      syncBuiltinESMExports();
    });
    const hasOpened = () =>
      spies.some((spy) => spy.mock.calls.some(([path]) => String(path).startsWith(site.folder)));

    expect([(await site.data(`{ post(id: 1) { ${PARTS} } }`)).post.slug, hasOpened()]).toEqual([
      'row',
      false,
    ]);
    const { data, statements } = await counted(() =>
      site.data(`{ post(id: -3269790475) { ${PARTS} } absent: post(id: -1) { slug } }`),
    );
    expect([data.post.slug, statements, hasOpened()]).toEqual(['chocolate-cake', 0, true]);
  });

  async function cachedSite(maxAge) {
    const site = await openDatabase(server(), [{ slug: 'a', meta: { k: ['old'] } }], { maxAge });
    const read = async (token?) =>
      (await site.data('{ post(id: 1) { meta(key: "k", single: true) } }', {}, token)).post.meta;
    await read();
    await site.database.query("update wp_postmeta set meta_value = 'new'");
    return { site, read };
  }

  it('answers visitors from the cache until purgeCache, and a token never', async () => {
    const { site, read } = await cachedSite(3600);
    expect(await counted(read)).toEqual({ data: 'old', statements: 0 });
    expect(await read(READ_TOKEN)).toBe('new');
    expect((await site.run('mutation { purgeCache }', {}, READ_TOKEN)).errors).toMatchObject([
      { extensions: { code: 'FORBIDDEN' } },
    ]);
    await site.data('mutation { purgeCache }', {}, WRITE_TOKEN);
    expect(await read()).toBe('new');
  });

  it('shows its own write at once', async () => {
    const { site, read } = await cachedSite(3600);
    await mutate(site, 'update', { id: 1, key: 'k', value: 'ours' });
    expect(await read()).toBe('ours');
  });

  it("shows another's write after --max-age, and at once with 0", async () => {
    expect(await (await cachedSite(0)).read()).toBe('new');
    await expect.poll((await cachedSite(1)).read).toBe('new');
  });

  it('touches only the rows that a write is about', async () => {
    const meta = { k: ['a', 'A', 'b'], K: ['a'], 'k ': ['a'], damaged: ['a:9:{x}'] };
    const site = await openDatabase(server(), [
      { slug: 'one', meta },
      { slug: 'two', meta },
    ]);
    const tables = () =>
      site.database.query('select * from wp_postmeta order by meta_id; select * from wp_posts');
    const [[first, second, _third, ...others], posts] = await tables();
    await mutate(site, 'update', { id: 1, key: 'k', value: 'c', prevValue: 'a' });
    await mutate(site, 'delete', { id: 1, key: 'k', value: 'b' });
    expect(await tables()).toEqual([[{ ...first, meta_value: 'c' }, second, ...others], posts]);
  });

  it.each([
    ['increment', {}, 200, ['200']],
    ['add', { value: 'v', unique: true }, 1, ['v']],
  ])('loses and repeats nothing of 200 %s calls from two gateways', async (op, more, changes, meta) => {
    const site = await openDatabase(server(), [{ slug: 'a' }], { databaseTimeout: 30 });
    const gateways = [site.gateway, site.another()];
    const operation = { query: mutation(op), variables: { id: 1, key: 'k', ...more }, token: WRITE_TOKEN };
    const results = await Promise.all(
      Array.from({ length: 200 }, (_, n) => gateways[n % 2].execute(operation)),
    );
    expect(results.flatMap(({ errors }) => errors ?? [])).toEqual([]);
    expect(results.filter(({ data }) => data.result.changed).length).toBe(changes);
    expect(await site.data('{ post(id: 1) { meta(key: "k") } }')).toEqual({ post: { meta } });
  });

  it('reads with a read-only account, and answers a write with READ_ONLY', async () => {
    const database = await createDatabase(server(), [{ slug: 'a', meta: { k: ['1'] } }]);
    await database.query(
      `create user reader@'127.0.0.1' identified by 'p@ss/%'; grant select on ${database.name}.* to reader@'127.0.0.1'`,
    );
    const site = await openSite(
      {},
      { wordpress: database.url.replace('root', 'reader:p%40ss%2F%25'), expose: ['k'] },
    );
    for (const op of ['add', 'update', 'delete', 'increment'])
      expect((await mutationError(site, op, { id: 1, key: 'k', value: op === 'delete' ? 1 : 2 })).code).toBe(
        'READ_ONLY',
      );
    expect(await site.data('{ post(id: 1) { allMeta } }')).toEqual({ post: { allMeta: { k: ['1'] } } });
  });
});
