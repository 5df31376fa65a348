import { describe, expect, it, onTestFinished } from 'vitest';
import {
  caughtUp,
  describeWithLoggingDatabases,
  LOG_SETTINGS,
  METHODS,
  mirrorStatus,
  openMirror,
} from '../../../support/mirror.ts';

const POSTS = ['a', 'b', 'c'].map((slug) => ({ slug, meta: { n: ['1'] } }));
const SET_B = "update wp_postmeta set meta_value = '2' where post_id = 2";

describeWithLoggingDatabases('a mirror in trouble', (server, kind) => {
  describe.each(METHODS)('following by %s', (method) => {
    async function open() {
      const site = await openMirror(server(), method, POSTS);
      /** By the mirror, and not by the SQL that answers meanwhile. */
      const expectPosts = async (expected: string[]) => {
        await caughtUp(site);
        const { posts } = await site.data('{ posts(first: 5) { nodes { slug meta(key: "n") } } }');
        expect(posts.nodes.map(({ slug, meta }) => slug + meta).sort()).toEqual(expected);
        expect(await mirrorStatus(site)).toMatchObject({ state: 'serving', following: method });
      };
      return { site, query: site.database.query, expectPosts };
    }

    it('finds what changed while the server was restarting or its connections were lost', async () => {
      const { query, expectPosts } = await open();
      await server().stop();
      await server().start(...LOG_SETTINGS);
      await query(SET_B);
      await expectPosts(['a1', 'b2', 'c1']);

      const threads = await query('select id from information_schema.processlist where user = ?', [method]);
      await query(
        `${threads.map((thread) => `kill ${thread.id};`).join('')} delete from wp_posts where ID = 1`,
      );
      await expectPosts(['b2', 'c1']);
    });

    it('follows a truncated table, and a dump that is restored past the log', async () => {
      const { query, expectPosts } = await open();
      await query(
        'create table saved like wp_postmeta; insert into saved select * from wp_postmeta; truncate wp_postmeta',
      );
      await expectPosts(['a', 'b', 'c']);
      await query('drop table wp_postmeta');
      await query(
        'set sql_log_bin = 0; create table wp_postmeta like saved; insert into wp_postmeta select * from saved',
      );
      await expectPosts(['a1', 'b1', 'c1']);
    });

    it('follows a bulk import', async () => {
      const { site, query } = await open();
      const digits =
        '(select 0 as n union select 1 union select 2 union select 3 union select 4 union select 5 union select 6 union select 7)';
      await query(
        `insert into wp_posts (post_name) select 'bulk' from ${[...'abcde'].map((name) => `${digits} ${name}`)}`,
      );
      await caughtUp(site);
      expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 8 ** 5 + 3 } });
    });

    if (method === 'select') return;

    it('follows a log that is rotated, purged and reset', async () => {
      const { query, expectPosts } = await open();
      await query(`flush binary logs; ${SET_B}; flush binary logs; purge binary logs before '2037-01-01'`);
      await expectPosts(['a1', 'b2', 'c1']);
      await query(
        `delete from wp_posts where ID = 1; ${kind === 'MySQL' ? 'reset binary logs and gtids' : 'reset master'}`,
      );
      await expectPosts(['b2', 'c1']);
    });

    it.each([
      ['minimal row images', "set binlog_row_image = 'MINIMAL'"],
      ['statements in place of rows', "set binlog_format = 'STATEMENT'"],
      [
        'compression',
        kind === 'MySQL'
          ? 'set binlog_transaction_compression = 1'
          : 'set global log_bin_compress = 1, global log_bin_compress_min_len = 10',
      ],
    ])('follows a log with %s', async (_, setting) => {
      const { query, expectPosts } = await open();
      await query(`${setting}; ${SET_B}`);
      await expectPosts(['a1', 'b2', 'c1']);
      await query(`${setting}; delete from wp_postmeta where post_id = 3`);
      await expectPosts(['a1', 'b2', 'c']);
    });
  });

  it.runIf(kind === 'MariaDB')('finds a commit that shows long after it was logged', async () => {
    const site = await openMirror(server(), 'binlog', POSTS);
    const wait = 'global rpl_semi_sync_master';
    onTestFinished(() => site.database.query(`set ${wait}_enabled = 0`));
    await site.database.query(
      `set ${wait}_wait_point = AFTER_SYNC, ${wait}_timeout = 1500, ${wait}_enabled = 1`,
    );
    await site.database.query("update wp_posts set post_status = 'private' where ID = 1");
    await caughtUp(site);
    expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 2 } });
  });

  it('stops answering once it cannot show that it is younger than maxAge', async () => {
    const site = await openMirror(server(), 'select', POSTS, { maxAge: 2, databaseTimeout: 1 });
    server().signal('SIGSTOP');
    try {
      await expect
        .poll(async () => (await site.run('{ posts { totalCount } }')).errors?.[0].extensions.code)
        .toBe('SOURCE_UNAVAILABLE');
    } finally {
      server().signal('SIGCONT');
    }
    await caughtUp(site);
    expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 3 } });
  });
});
