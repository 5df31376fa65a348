import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openServer } from '../../../support/cli.ts';
import { metricsOf } from '../../../support/metrics.ts';
import { caughtUp, describeWithLoggingDatabases, mirrorStatus, openMirror } from '../../../support/mirror.ts';
import { createDatabase, openDatabase } from '../../../support/seed-database.ts';
import { READ_TOKEN, tempFolder } from '../../../support/site.ts';

const POSTS = [
  { slug: 'a', author: 'ada', tags: ['red'], meta: { n: ['1'] } },
  { slug: 'b', meta: { n: ['2'] } },
];
const readyOf = async (url: string) => (await fetch(new URL('/ready', url))).json();

describeWithLoggingDatabases('serving from the mirror', (server, kind) => {
  it.each([
    ['binlog', 'The mirror follows the database by its binary log.'],
    ['select', 'with SELECT alone, because the account lacks the REPLICATION CLIENT right.'],
  ])('is on in serve, and says that it follows by %s', async (following, line) => {
    const { url } = await createDatabase(server(), POSTS);
    const served = await openServer(['--wordpress', url.replace('root', following)]);
    await expect
      .poll(() => readyOf(served.url))
      .toEqual({
        status: 'ready',
        mirror: { state: 'serving', following, ageSeconds: expect.any(Number), posts: 2, progress: 1 },
      });
    const metrics = await metricsOf(served.url);
    expect(metrics[`postmeta_mirror_info{state="serving",following="${following}"}`]).toBe(1);
    expect(metrics.postmeta_mirror_age_seconds).toBeLessThan(5);
    const { code, stderr } = await served.stop();
    expect([code, stderr.split(line).length]).toEqual([0, 2]);
  });

  it('is off with --no-mirror, with --max-age 0, and in createGateway', async () => {
    const site = await openDatabase(server(), POSTS, { maxAge: 5 });
    expect(await mirrorStatus(site)).toBeUndefined();
    for (const flags of [['--no-mirror'], ['--max-age', '0']]) {
      const served = await openServer(['--wordpress', site.database.url, ...flags]);
      expect(await readyOf(served.url)).toEqual({ status: 'ready' });
    }
  });

  it('leaves a site that is over mirrorSize to SQL', async () => {
    const site = await openDatabase(server(), POSTS, { maxAge: 5, mirror: true, mirrorSize: 100 });
    await expect.poll(() => mirrorStatus(site)).toMatchObject({ state: 'too-large', posts: 0 });
    expect(site.logs.join()).toContain('larger than --mirror-size');
    expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 2 } });
  });

  it('answers visitors while no statement can, and token holders by SQL', async () => {
    const site = await openMirror(server(), 'select', POSTS, { maxAge: 600, databaseTimeout: 1 });
    const query = `{ posts(where: { metaQuery: { key: "n", value: 1 } }) {
      totalCount nodes { slug allMeta author { node { name } } tags { nodes { name } } } } }`;
    const expected = await site.data(query, {}, READ_TOKEN);
    server().signal('SIGSTOP');
    try {
      expect(await site.data(query)).toEqual(expected);
      expect((await site.run(query, {}, READ_TOKEN)).errors?.[0].extensions.code).toBe('SOURCE_UNAVAILABLE');
    } finally {
      server().signal('SIGCONT');
    }
  });

  it('repeats an answer until the database changes', async () => {
    const site = await openMirror(server(), 'binlog', POSTS);
    const url = await site.listen();
    const read = async () =>
      (await (await fetch(`${url}?query={post(id:1){title content}}`)).json()).data.post;
    await read();
    await caughtUp(site);
    expect(await read()).toEqual({ title: 'a', content: '<p>Body.</p>\n' });
    expect((await metricsOf(url))['postmeta_cache_hits_total{cache="responses"}']).toBe(1);
    await site.database.query("update wp_posts set post_content = 'New.' where ID = 1");
    await caughtUp(site);
    expect(await read()).toEqual({ title: 'a', content: '<p>New.</p>\n' });
  });

  it('orders by when a post with a password was changed, though it does not show when', async () => {
    const site = await openMirror(server(), 'binlog', [
      { slug: 'locked', columns: { post_password: 'p' } },
      { slug: 'open' },
    ]);
    const first = async () =>
      (
        await site.data(
          '{ posts(first: 1, where: { orderby: { field: MODIFIED } }) { nodes { slug modified } } }',
        )
      ).posts.nodes[0];
    expect((await first()).slug).toBe('open');
    await site.database.query("update wp_posts set post_modified = '2021-01-01' where ID = 1");
    await caughtUp(site);
    expect(await first()).toEqual({ slug: 'locked', modified: null });
  });

  it.runIf(kind === 'MariaDB')('holds nothing in memory that visitors may not see', async () => {
    const secrets = {
      title: 'hidden-title',
      excerpt: 'hidden-excerpt',
      body: 'hidden-body',
      meta: { n: ['hidden-meta'] },
    };
    const { url } = await createDatabase(server(), [
      { slug: 'open', author: 'hidden-email', meta: { n: ['shown-meta'], secret: ['hidden-key'] } },
      { ...secrets, slug: 'hidden-slug', status: 'draft' },
      { ...secrets, slug: 'locked', title: 'shown-title', columns: { post_password: 'hidden-password' } },
    ]);
    const folder = tempFolder();
    const served = await openServer(['--wordpress', url, '--expose', 'n'], {
      env: { NODE_OPTIONS: `--heapsnapshot-signal=SIGUSR2 --diagnostic-dir=${folder}` },
      cwd: folder,
    });
    await expect.poll(async () => (await readyOf(served.url)).mirror.state).toBe('serving');
    await served.run('{ posts(where: { search: "hidden" }) { totalCount } }');
    served.child.kill('SIGUSR2');
    await expect.poll(() => readdirSync(folder)).toHaveLength(1);
    await served.stop();
    const heap = readFileSync(join(folder, readdirSync(folder)[0]), 'utf8');
    const found = heap.match(/(?:shown|hidden)-(?:title|excerpt|body|meta|key|slug|password|email@)/g);
    expect([...new Set(found)].sort()).toEqual(['shown-meta', 'shown-title']);
  });
});
