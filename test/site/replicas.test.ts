import { expect, it } from 'vitest';
import { openServer } from '../support/cli.ts';
import { describeWithDatabases } from '../support/database.ts';
import { openReceiver, subscribe } from '../support/events.ts';
import { metricsOf } from '../support/metrics.ts';
import { fileId, mutation } from '../support/mutations.ts';
import { describeWithProgram } from '../support/programs.ts';
import { openRedis } from '../support/redis.ts';
import { createDatabase } from '../support/seed-database.ts';
import { markdown, READ_TOKEN, tempFolder, WRITE_TOKEN, writeFiles } from '../support/site.ts';

const CHANGED = 'subscription { postChanged { kind post { slug meta(key: "n", single: true) } } }';
const env = {
  POSTMETA_READ_TOKEN: READ_TOKEN,
  POSTMETA_WRITE_TOKEN: WRITE_TOKEN,
  POSTMETA_WEBHOOK_SECRET: 'secret',
};

const read = async (server, slug, token?) =>
  (await server.run(`{ post(slug: "${slug}") { meta(key: "n", single: true) } }`, {}, token)).data.post?.meta;
const write = async (server, id, value) =>
  expect(await server.run(mutation('update'), { id, key: 'n', value }, WRITE_TOKEN)).toMatchObject({
    data: { result: { changed: true } },
  });
const areUsingRedis = (servers) =>
  Promise.all(servers.map(async ({ url }) => (await metricsOf(url)).postmeta_redis_up));

describeWithProgram('two replicas', ['redis-server'], (program) => {
  async function openReplicas(...args: string[]) {
    const [redis, hook] = await Promise.all([openRedis(program), openReceiver()]);
    const open = () => openServer([...args, '--redis', redis.url, '--webhook', hook.url], { env });
    const [a, b] = await Promise.all([open(), open()]);
    /** Stopping sends whatever a replica still holds, so no second webhook can be on its way. */
    const allWebhooks = async () => {
      await Promise.all([a.stop(), b.stop()]);
      return hook.received.flatMap(({ changes }) => changes.map(({ slug }) => slug));
    };
    return { a, b, redis, hook, allWebhooks };
  }

  it('send one webhook for each change to a folder that both watch', async () => {
    const folder = tempFolder({ 'posts/a.md': markdown({ n: 1 }), 'posts/b.md': markdown({ n: 1 }) });
    const { a, b, hook, allWebhooks } = await openReplicas(folder);

    writeFiles(folder, { 'posts/a.md': markdown({ n: 2 }) });
    await expect.poll(() => Promise.all([read(a, 'a'), read(b, 'a')])).toEqual([2, 2]);
    await expect.poll(() => hook.received).toHaveLength(1);
    await write(a, fileId('post/b'), 3);
    await expect.poll(() => read(b, 'b')).toBe(3);
    expect(await allWebhooks()).toEqual(['a', 'b']);
  });

  it('pass on a write to a file, on a drive that raises no events', async () => {
    const { a, b } = await openReplicas(tempFolder({ 'posts/a.md': markdown({ n: 1 }) }), '--no-watch');
    const listener = await subscribe(fetch, b.url, CHANGED);
    expect(await read(b, 'a')).toBe(1);

    await write(a, fileId('post/a'), 2);
    await expect.poll(listener.changes).toEqual([{ kind: 'UPDATED', post: { slug: 'a', meta: 2 } }]);
    expect(await read(b, 'a')).toBe(2);
  });

  it('catch up with a file that was written while Redis was gone', async () => {
    const { a, b, redis } = await openReplicas(
      tempFolder({ 'posts/a.md': markdown({ n: 1 }) }),
      '--no-watch',
    );
    await redis.stop();
    await write(a, fileId('post/a'), 2);
    await redis.start();
    await expect.poll(() => read(b, 'a')).toBe(2);
  });

  it('start without Redis, and take it up when it comes', async () => {
    const redis = await openRedis(program);
    await redis.stop();
    const server = await openServer([tempFolder({ 'a.md': markdown({ n: 1 }) }), '--redis', redis.url]);
    expect([await read(server, 'a'), await areUsingRedis([server])]).toEqual([1, [0]]);
    await redis.start();
    await expect.poll(() => areUsingRedis([server])).toEqual([1]);
  });

  describeWithDatabases('of a database', (server) => {
    async function openOnRows(mirror = '--no-mirror') {
      const database = await createDatabase(server(), [
        { slug: 'row', meta: { n: ['1'] }, columns: { ID: 7 } },
        { slug: 'draft', status: 'draft', meta: { n: ['secret'] }, columns: { ID: 8 } },
      ]);
      const args = ['--wordpress', database.url, '--expose', 'n', '--max-age', '3600', mirror];
      return { database, ...(await openReplicas(...args)) };
    }

    it('share cached rows with their types, and never what a token fetched', async () => {
      const { a, b, database } = await openOnRows();
      const value = { count: 8, text: '8', half: 0.5, on: true, none: null, list: ['é', []] };
      await write(a, 7, value);
      expect([await read(a, 'row'), await read(a, 'draft', READ_TOKEN)]).toEqual([value, 'secret']);

      await database.query("update wp_postmeta set meta_value = 'behind' where post_id = 7");
      expect([await read(b, 'row'), await read(b, 'draft')]).toEqual([value, undefined]);
      await a.run('mutation { purgeCache }', {}, WRITE_TOKEN);
      expect(await read(b, 'row')).toBe('behind');
    });

    it("show one's write to the other's readers and subscribers, with one webhook", async () => {
      const { a, b, allWebhooks } = await openOnRows();
      const listener = await subscribe(fetch, b.url, CHANGED);
      expect(await read(b, 'row')).toBe('1');

      await write(a, 8, 'hidden');
      await write(a, 7, '2');
      expect(await read(b, 'row')).toBe('2');
      await expect.poll(listener.changes).toEqual([{ kind: 'UPDATED', post: { slug: 'row', meta: '2' } }]);
      expect(await allWebhooks()).toEqual(['row']);
    });

    it('announce each edit once when both have a mirror, whoever made it', async () => {
      const { a, b, database, allWebhooks, hook } = await openOnRows('--mirror');
      for (const { url } of [a, b])
        await expect.poll(async () => (await metricsOf(url)).postmeta_mirror_age_seconds).toBeLessThan(60);
      const listeners = await Promise.all([a, b].map(({ url }) => subscribe(fetch, url, CHANGED)));
      const heard = () =>
        listeners.map(({ changes }) =>
          changes()
            .map(({ post }) => post.meta)
            .join(),
        );

      await write(a, 7, '2');
      expect(await read(b, 'row')).toBe('2');
      await expect.poll(heard).toEqual(['2', '2']);
      await expect.poll(() => hook.received).toHaveLength(1);
      await database.query("update wp_postmeta set meta_value = '3' where post_id = 7");
      await expect.poll(heard).toEqual(['2,3', '2,3']);
      expect(await allWebhooks()).toEqual(['row', 'row']);
    });

    it.each([
      ['dies', (redis) => redis.stop(), (redis) => redis.start()],
      ['hangs with its rows', (redis) => redis.signal('SIGSTOP'), (redis) => redis.signal('SIGCONT')],
    ])('stay right when Redis %s, and recover', async (_, harm, mend) => {
      const { a, b, redis } = await openOnRows();
      const listener = await subscribe(fetch, b.url, CHANGED);
      expect(await read(b, 'row')).toBe('1');

      await harm(redis);
      await write(a, 7, '2');
      expect(await read(b, 'row')).toBe('2');
      expect(await areUsingRedis([a, b])).toEqual([0, 0]);

      await mend(redis);
      await expect.poll(() => areUsingRedis([a, b])).toEqual([1, 1]);
      expect(await read(b, 'row')).toBe('2');
      await write(a, 7, '3');
      expect(await read(b, 'row')).toBe('3');
      await expect.poll(() => listener.changes().at(-1)?.post.meta).toBe('3');
    });
  });
});
