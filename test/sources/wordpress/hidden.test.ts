import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import { toStored } from '../../../src/sources/wordpress/php/stored-value.ts';
import { declare } from '../../fields/support.ts';
import { runCli } from '../../support/cli.ts';
import { describeWithDatabases } from '../../support/database.ts';
import { describeWithProgram } from '../../support/programs.ts';
import { openRedis } from '../../support/redis.ts';
import { slugsOf } from '../../support/seed.ts';
import { openDatabase } from '../../support/seed-database.ts';
import { openSite, READ_TOKEN } from '../../support/site.ts';

describeWithDatabases('what a visitor may not see', (server) => {
  it('includes the variations of a product that is hidden', async () => {
    const products = {
      live: {},
      draft: { status: 'draft' },
      private: { status: 'private' },
      scheduled: { date: '2099-01-01 00:00:00' },
      locked: { columns: { post_password: 'x' } },
    };
    const variation = (slug, ID, post_parent) => ({
      slug: `${slug}-red`,
      type: 'product_variation',
      meta: { _price: ['49'] },
      columns: { ID, post_parent },
    });
    const posts = Object.entries(products).flatMap(([slug, product], index) => [
      { slug, type: 'product', ...product, columns: { ...product.columns, ID: 10 + index } },
      variation(slug, 20 + index, 10 + index),
    ]);
    const site = await openDatabase(server(), [...posts, variation('orphan', 30, 99)], {
      postTypes: ['product_variation'],
      fields: 'woocommerce',
    });
    const all = `{ posts(where: { postType: "product_variation", status: ANY }) { totalCount
      metaFacet(key: "_price") { count } nodes { slug status productFields { price } } }
      byId: post(id: 21) { slug } bySlug: post(slug: "private-red") { slug } }`;

    expect(await site.data(all)).toEqual({
      posts: {
        totalCount: 2,
        metaFacet: [{ count: 1 }],
        nodes: [
          { slug: 'locked-red', status: 'publish', productFields: { price: null } },
          { slug: 'live-red', status: 'publish', productFields: { price: 49 } },
        ],
      },
      byId: null,
      bySlug: null,
    });
    expect((await site.data(all, {}, READ_TOKEN)).posts.nodes.map(({ status }) => status)).toEqual([
      'draft',
      'publish',
      'future',
      'private',
      'draft',
      'publish',
    ]);
  });

  const off = { show_in_graphql: 0 };
  const location = [[{ param: 'post_type', operator: '==', value: 'post' }]];
  const acf = JSON.stringify([
    { key: 'group_a', title: 'Costs', location, fields: [{ name: 'margin', type: 'text' }], ...off },
    {
      key: 'group_b',
      title: 'Offer',
      location,
      show_in_graphql: 1,
      fields: [
        { name: 'label', type: 'text' },
        { name: 'note', type: 'text', show_in_graphql: '0' },
        {
          name: 'parts',
          type: 'repeater',
          sub_fields: [
            { name: 'name', type: 'text' },
            { name: 'cost', type: 'text', show_in_graphql: false },
          ],
        },
        {
          name: 'blocks',
          type: 'flexible_content',
          layouts: [{ name: 'memo', sub_fields: [{ name: 'words', type: 'text', ...off }] }],
        },
      ],
    },
  ]);

  it("includes ACF's groups and fields that are switched off for GraphQL, whatever --expose says", async () => {
    const shown = { label: ['Sale'], parts: ['1'], parts_0_name: ['Lid'] };
    const hidden = {
      margin: ['SECRET'],
      note: ['SECRET'],
      parts_0_cost: ['SECRET'],
      blocks_0_words: ['SECRET'],
    };
    const inOneRow = [{ name: 'Lid', cost: 'SECRET' }];
    const site = await openDatabase(
      server(),
      [
        { slug: 'spread', meta: { ...shown, ...hidden, blocks: [toStored(['memo'])] } },
        { slug: 'whole', meta: { parts: [toStored(inOneRow)] } },
      ],
      { fields: declare(acf) },
      [{ slug: 'file', meta: { parts: [inOneRow], margin: ['SECRET'] } }],
    );
    const query = `{ posts { nodes { allMeta field(name: "parts") costs { margin } offer { note parts { name cost } } } }
      rows: posts(where: { source: DATABASE }) { metaFacet(key: "parts") { value } } }`;

    expect(await site.data('{ post(slug: "spread") { allMeta offer { parts { name } } } }')).toEqual({
      post: { allMeta: { ...shown, blocks: [['memo']] }, offer: { parts: [{ name: 'Lid' }] } },
    });
    for (const part of query.split('\n')) {
      const answer = await site.run(part.startsWith('{') ? `${part} }` : `{ ${part}`);
      expect(JSON.stringify(answer)).not.toContain('SECRET');
      expect(new Set(answer.errors.map((error) => error.extensions.code))).toEqual(new Set(['FORBIDDEN']));
    }
    expect(JSON.stringify(await site.data(query, {}, READ_TOKEN))).toContain('"costs":{"margin":"SECRET"}');

    const inferred = await runCli(['infer', site.folder, '--fields', declare(acf)]);
    const after = await openSite({}, { content: site.folder, fields: declare(inferred.stdout) });
    expect(await after.data('{ post(slug: "file") { allMeta } }')).toEqual({ post: { allMeta: {} } });
  });

  describeWithProgram('stays out of Redis', ['redis-server'], (program) => {
    const posts = [
      {
        slug: 'open',
        author: 'ann',
        body: 'Shown <!-- SECRET comment -->',
        meta: { color: ['red'], SECRET_key: ['SECRET value'], picture: ['9'] },
        columns: { ID: 1 },
      },
      {
        slug: 'locked',
        excerpt: 'SECRET',
        body: 'SECRET',
        meta: { color: ['SECRET'] },
        columns: { ID: 2, post_password: 'SECRET' },
      },
      { slug: 'plan', title: 'SECRET', excerpt: 'SECRET', status: 'draft', columns: { ID: 3 } },
      { slug: 'SECRET-moved', status: 'draft', columns: { ID: 4 } },
      {
        slug: 'scan',
        type: 'attachment',
        status: 'inherit',
        meta: { _wp_attached_file: ['SECRET.png'] },
        columns: { ID: 9, post_parent: 3 },
      },
    ];
    const fields = 'extra: { postTypes: [post], fields: { picture: { type: image, public: true } } }';

    it('whatever visitors ask for', async () => {
      const redis = await openRedis(program);
      const options = { redis: redis.url, maxAge: 60, expose: ['color'], fields: declare(fields) };
      const site = await openDatabase(server(), posts, options, [{ slug: 'secret-moved', status: 'draft' }]);
      await site.database.query(`update wp_users set user_email = 'SECRET@example.com';
        insert into wp_usermeta select null, ID, 'phone', 'SECRET' from wp_users;
        insert into wp_usermeta select null, ID, 'first_name', 'Ann' from wp_users;
        delete from wp_options where option_name = 'show_avatars';
        insert into wp_options (option_name, option_value) values ('show_avatars', '1')`);
      await site.run('mutation { purgeCache }', {}, 'test-write-token');
      const query = (
        more = '',
      ) => `fragment all on Post { title excerpt content uri allMeta extra { picture { sourceUrl } } }
        { posts { nodes { ...all author { node { firstName email allMeta avatar { url } } } } } users { nodes { name } }
          a: post(slug: "plan") { ...all } b: post(id: 3) { ...all } c: post(id: "/?p=4", idType: URI) { ...all }
          postTypes { metaKeys { key } } ${more} }`;

      const answer = await site.data(query());
      expect(answer.posts.nodes[1]).toMatchObject({
        allMeta: { color: ['red'] },
        author: { node: { firstName: 'Ann', avatar: { url: expect.stringMatching(/avatar\/[\da-f]{32}/) } } },
      });
      expect((await site.data(query(), {}, READ_TOKEN)).posts.nodes[1].author.node.avatar).toEqual(
        answer.posts.nodes[1].author.node.avatar,
      );
      expect(await site.data(query())).toEqual(answer);

      const client = new Redis(redis.url);
      onTestFinished(() => client.disconnect());
      const stored = (await client.mget(await client.keys('*'))).join('\n');
      expect(stored).toContain('"red"');
      expect(stored.match(/.{0,60}secret.{0,20}/gi)).toBeNull();
    });

    it('and replicas that expose different keys do not share rows', async () => {
      const redis = await openRedis(program);
      const narrow = await openDatabase(server(), posts, { redis: redis.url, maxAge: 60, expose: [] });
      const wide = await openSite(
        {},
        {
          content: undefined,
          wordpress: narrow.database.url,
          redis: redis.url,
          maxAge: 60,
          expose: ['color'],
        },
      );
      const query = '{ post(id: 1) { allMeta } }';
      expect(await narrow.data(query)).toEqual({ post: { allMeta: {} } });
      expect(await wide.data(query)).toEqual({ post: { allMeta: { color: ['red'] } } });
      expect(await slugsOf(wide, {})).toEqual(['locked', 'open']);
    });
  });
});
