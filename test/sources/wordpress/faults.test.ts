import { createConnection } from 'mysql2/promise';
import { expect, it, onTestFinished } from 'vitest';
import { openServer, runCli } from '../../support/cli.ts';
import { describeWithDatabases } from '../../support/database.ts';
import { mutate, mutationError } from '../../support/mutations.ts';
import { slugsOf } from '../../support/seed.ts';
import { createDatabase, openDatabase } from '../../support/seed-database.ts';

const UNAVAILABLE = { data: null, errors: [{ extensions: { code: 'SOURCE_UNAVAILABLE' } }] };

describeWithDatabases('a database at fault', (server) => {
  const hang = () => {
    server().signal('SIGSTOP');
    onTestFinished(() => void server().signal('SIGCONT'));
  };
  const open = () =>
    openDatabase(server(), [{ slug: 'row' }], { databaseTimeout: 1 }, [
      { slug: 'file', date: '2021-01-01 00:00:00' },
    ]);

  it('says in one line, with no password, why it cannot start', async () => {
    const { name, query } = await createDatabase(server(), []);
    await query(
      `create user site@'127.0.0.1' identified by 'right-secret'; grant select on *.* to site@'127.0.0.1'`,
    );
    const url = `mysql://site:right-secret@127.0.0.1:${server().port}/${name}`;
    const fails = async (cause, ...args) => {
      const { code, stdout, stderr } = await runCli(['serve', '--port', '0', '--wordpress', ...args]);
      expect([code, stdout, stderr.trimEnd().split('\n')]).toEqual([1, '', [expect.stringContaining(cause)]]);
      expect(stderr).not.toContain('secret');
    };
    await fails('check the name and the password', url.replace('right', 'wrong'));
    await fails('has no database "absent"', url.replace(/\w+$/, 'absent'));
    await fails('check --table-prefix', url, '--table-prefix', 'other_');
    await fails('percent-encoded', url.replace('right', 'a/b#'));
    hang();
    await fails('cannot be reached (ETIMEDOUT)', url, '--database-timeout', '1');
  });

  it.each([
    ['stops', () => server().stop(), () => server().start()],
    ['hangs', hang, () => server().signal('SIGCONT')],
  ])('fails what needs a server that %s, serves files, and recovers', async (_, harm, mend) => {
    const site = await open();
    const ready = async () => {
      const response = await site.gateway.fetch(new Request('http://localhost/ready'));
      return [response.status, await response.json()];
    };
    expect(await slugsOf(site, {})).toEqual(['file', 'row']);

    await harm();
    try {
      // More than the pool has connections.
      const lists = await Promise.all(
        Array.from({ length: 30 }, () => site.run('{ posts { nodes { slug } } }')),
      );
      expect(lists).toMatchObject(Array(30).fill(UNAVAILABLE));
      expect((await mutationError(site, 'add', { id: 1, key: 'k', value: 1 })).code).toBe(
        'SOURCE_UNAVAILABLE',
      );
      expect(await site.data('{ post(slug: "file") { title } }')).toEqual({ post: { title: 'file' } });
      expect(await slugsOf(site, { source: 'FILE' })).toEqual(['file']);
      expect(await ready()).toEqual([503, { status: 'unavailable', sources: ['DATABASE'] }]);
    } finally {
      await mend();
    }

    await expect.poll(ready).toEqual([200, { status: 'ready' }]);
    expect(await slugsOf(site, {})).toEqual(['file', 'row']);
    expect((await mutate(site, 'add', { id: 1, key: 'k', value: 2 })).values).toEqual(['2']);
  });

  // One time limit after another, these writes would outlast the test.
  it('fails a queue of writes to a locked row together', async () => {
    const site = await open();
    await mutate(site, 'increment', { id: 1, key: 'k' });
    const other = await createConnection(site.database.url);
    onTestFinished(() => other.end());
    await other.beginTransaction();
    await other.query('select * from wp_postmeta for update');
    const writes = Array.from({ length: 100 }, () => mutationError(site, 'increment', { id: 1, key: 'k' }));
    expect(await Promise.all(writes)).toMatchObject(Array(100).fill({ code: 'SOURCE_UNAVAILABLE' }));
    await other.rollback();
    expect((await mutate(site, 'increment', { id: 1, key: 'k' })).values).toEqual(['2']);
  });

  it.each([
    ['waits for a row', 'select * from wp_postmeta for update'],
    [
      'is slow',
      "create trigger slow before insert on wp_postmeta for each row set @slept = sleep(if(new.meta_key = 'late', 600, 0))",
    ],
  ])('stops a write that %s once it has timed out, and frees the post', async (_, obstacle) => {
    const site = await openDatabase(server(), [{ slug: 'row', meta: { k: ['1'] } }], { databaseTimeout: 2 });
    const other = await createConnection(site.database.url);
    onTestFinished(() => other.end());
    await other.beginTransaction();
    await other.query(obstacle);
    expect((await mutationError(site, 'add', { id: 1, key: 'late', value: 1 })).code).toBe(
      'SOURCE_UNAVAILABLE',
    );
    // This needs the post's lock, and no row.
    expect((await mutate(site, 'delete', { id: 1, key: 'absent' })).changed).toBe(false);
    const running =
      "select info from information_schema.processlist where info like 'insert%' or info like 'set @slept%'";
    expect(await site.database.query(running)).toEqual([]);
    await other.rollback();
    expect(await site.data('{ post(id: 1) { allMeta } }')).toEqual({ post: { allMeta: { k: ['1'] } } });
  });

  it('closes while the server hangs in the middle of a request', async () => {
    const site = await open();
    hang();
    const pending = site.run('{ posts { totalCount } }');
    await site.data('{ post(slug: "file") { title } }');
    await site.gateway.close();
    expect(await pending).toMatchObject(UNAVAILABLE);
  });

  it('exits on SIGTERM while the server hangs', async () => {
    const { url } = await createDatabase(server(), [{ slug: 'row' }]);
    const running = await openServer(['--wordpress', url, '--database-timeout', '1']);
    expect(await running.run('{ posts { totalCount } }')).toEqual({ data: { posts: { totalCount: 1 } } });
    hang();
    expect((await running.stop()).code).toBe(0);
  });
});
