import { describe, expect, it } from 'vitest';
import { openReceiver, subscribe } from '../../../support/events.ts';
import {
  caughtUp,
  describeWithLoggingDatabases,
  METHODS,
  mirrorOf,
  openMirror,
} from '../../../support/mirror.ts';
import { mutate } from '../../../support/mutations.ts';
import { describeWithProgram } from '../../../support/programs.ts';
import { READ_TOKEN } from '../../../support/site.ts';
import { callWordPress, PHP_OR_WORDPRESS } from '../../../support/wordpress.ts';

const CHANGED = 'subscription { postChanged { kind post { slug meta(key: "n", single: true) } } }';
const POSTS = [
  { slug: 'a', author: 'ada', tags: ['red'], meta: { n: ['1'], secret: ['1'] }, columns: { ID: 101 } },
  { slug: 'draft', status: 'draft', columns: { ID: 102 } },
  { slug: 'last', columns: { ID: 103 } },
];

async function listen(site, token?) {
  const { changes } = await subscribe(site.gateway.fetch, 'http://localhost/graphql', CHANGED, token);
  return () => changes().map(({ kind, post }) => [kind, post?.slug, post?.meta].filter(Boolean).join(' '));
}

describeWithLoggingDatabases('events from the mirror', (server) => {
  describe.each(METHODS)('following by %s', (method) => {
    it('tells each caller of an edit once, as that caller sees it', async () => {
      const hook = await openReceiver();
      const site = await openMirror(server(), method, POSTS, { expose: ['n'], webhook: hook.url });
      const [visitor, staff] = [await listen(site), await listen(site, READ_TOKEN)];
      const edits = [
        "update wp_postmeta set meta_value = '2' where meta_key = 'n'; update wp_posts set post_title = 'A' where ID = 101",
        "update wp_posts set post_title = 'Still a draft' where ID = 102",
        "update wp_postmeta set meta_value = '2' where meta_key = 'secret'",
        "update wp_posts set post_status = 'publish' where ID = 102",
        "update wp_posts set post_status = 'private' where ID = 101",
        "insert into wp_postmeta values (null, 102, '_edit_lock', '1'); insert into wp_posts (post_type) values ('revision'); delete from wp_posts where ID = 103",
      ];
      for (const [index, edit] of edits.entries()) {
        await site.database.query(edit);
        await expect.poll(staff).toHaveLength(index + 1);
      }
      await site.gateway.close();

      expect(visitor()).toEqual(['UPDATED a 2', 'CREATED draft', 'DELETED', 'DELETED']);
      expect(staff()).toEqual([
        'UPDATED a 2',
        'UPDATED draft',
        'UPDATED a 2',
        'UPDATED draft',
        'UPDATED a 2',
        'DELETED',
      ]);
      expect(
        hook.received.flatMap(({ changes }) => changes.map(({ kind, slug }) => `${kind} ${slug}`)),
      ).toEqual(['UPDATED a', 'CREATED draft', 'DELETED a', 'DELETED last']);
    });

    it('publishes a post when its date comes, though no row changes', async () => {
      const site = await openMirror(server(), method, POSTS);
      const visitor = await listen(site);
      await site.database.query(
        "update wp_posts set post_status = 'publish', post_date_gmt = utc_timestamp() + interval 3 second where ID = 102",
      );
      await expect.poll(visitor).toEqual(['CREATED draft']);
      const [{ has_come }] = await site.database.query(
        'select post_date_gmt <= utc_timestamp() as has_come from wp_posts where ID = 102',
      );
      expect(has_come).toBe(1);
    });

    it('tells the webhook of a renamed term or author, and of a changed option', async () => {
      const hook = await openReceiver();
      const site = await openMirror(server(), method, POSTS, { webhook: hook.url });
      const edits = [
        "update wp_users set display_name = 'Ada L.'",
        "update wp_terms set name = 'Crimson'",
        "update wp_options set option_value = 'Renamed' where option_name = 'blogname'",
      ];
      for (const [index, edit] of edits.entries()) {
        await site.database.query(edit);
        await expect.poll(() => hook.received).toHaveLength(index + 1);
      }
      expect(hook.received.map(({ tags }) => tags)).toEqual([
        ['users'],
        ['posts', 'users'],
        ['posts', 'users'],
      ]);
      expect(
        await site.data(
          '{ post(id: 101) { author { node { name } } tags { nodes { name } } } generalSettings { title } }',
        ),
      ).toEqual({
        post: { author: { node: { name: 'Ada L.' } }, tags: { nodes: [{ name: 'Crimson' }] } },
        generalSettings: { title: 'Renamed' },
      });
    });
  });

  it("purges for a parent's new slug and a user's hidden meta, but not for an upload or a term that is not served", async () => {
    const hook = await openReceiver();
    const pages = [
      { slug: 'parent', type: 'page', status: 'draft', columns: { ID: 201 } },
      { slug: 'child', type: 'page', columns: { ID: 202, post_parent: 201 } },
    ];
    const site = await openMirror(server(), 'root', [...POSTS, ...pages], { webhook: hook.url });
    const edits = [
      "insert into wp_posts (ID, post_type, post_status) values (300, 'attachment', 'inherit')",
      "insert into wp_postmeta values (null, 300, '_wp_attached_file', 'a.jpg')",
      "insert into wp_term_taxonomy values (900, 900, 'internal', 0); insert into wp_term_relationships values (101, 900)",
    ];
    for (const edit of edits) await site.database.query(edit).then(() => caughtUp(site));
    await mutate(site, 'update', { id: 1, key: 'hidden', value: '1' }, 'User');
    await expect.poll(() => hook.received).toHaveLength(1);
    await site.database.query("update wp_posts set post_name = 'renamed' where ID = 201");
    await expect.poll(() => hook.received.map(({ tags }) => tags)).toEqual([['users'], ['posts', 'users']]);
    expect(await site.data('{ post(id: 202) { uri } }')).toEqual({ post: { uri: '/renamed/child/' } });
  });

  it('shows a write of its own in the next read, and announces it once', async () => {
    const site = await openMirror(server(), 'root', POSTS, { expose: ['n'] });
    const visitor = await listen(site);
    const read = async () =>
      (await site.data('{ posts(where: { metaQuery: { key: "n" } }) { nodes { meta(key: "n") } } }')).posts
        .nodes;
    for (const value of ['2', '3', '4']) {
      await read();
      await mutate(site, 'update', { id: 101, key: 'n', value });
      expect(await read()).toEqual([{ meta: [value] }]);
      await expect.poll(() => visitor().at(-1)).toBe(`UPDATED a ${value}`);
    }
    await mutate(site, 'update', { id: 101, key: 'secret', value: '2' });
    await caughtUp(site);
    await site.database.query('delete from wp_posts where ID = 103');
    await expect
      .poll(visitor)
      .toEqual(['UPDATED a 2', 'UPDATED a 3', 'UPDATED a 4', 'UPDATED a 4', 'DELETED']);
  });

  describeWithProgram('beside a real WordPress', PHP_OR_WORDPRESS, (php) => {
    it.each(METHODS)(
      "tells a subscriber of edits made by WordPress's functions, following by %s",
      async (method) => {
        const database = await server().create('do 0');
        const wordpress = (calls, install = false) =>
          callWordPress(php, server(), database.name, calls, install);
        const [id] = wordpress([['wp_insert_post', { post_title: 'Hello', post_status: 'publish' }]], true);
        const site = await mirrorOf(database.url, method, { expose: ['n'] });
        const visitor = await listen(site);

        wordpress([
          ['wp_update_post', { ID: id, post_name: 'renamed', tags_input: ['new'], meta_input: { n: '1' } }],
        ]);
        await expect.poll(visitor).toHaveLength(1);
        wordpress([['update_post_meta', id, 'n', '2']]);
        await expect.poll(visitor).toHaveLength(2);
        wordpress([['wp_trash_post', id]]);
        await expect.poll(visitor).toEqual(['UPDATED renamed 1', 'UPDATED renamed 2', 'DELETED']);
      },
    );
  });
});
