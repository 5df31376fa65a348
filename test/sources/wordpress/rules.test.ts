import { describe, expect, it, onTestFinished } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { mutate, mutationError } from '../../support/mutations.ts';
import { pageErrors, slugsOf } from '../../support/seed.ts';
import { createDatabase, openDatabase } from '../../support/seed-database.ts';
import { openSite, READ_TOKEN } from '../../support/site.ts';

const FORBIDDEN = [{ extensions: { code: 'FORBIDDEN' } }];
const ZERO = '0000-00-00 00:00:00';

describeWithDatabases("WordPress's rules", (server) => {
  describe.each(['sesame', ' '])('a post with the password %j', (password) => {
    const open = () =>
      openDatabase(server(), [
        {
          slug: 'locked',
          body: 'treasure',
          excerpt: 'map',
          meta: { k: ['a'], own: ['x'] },
          columns: { post_password: password },
        },
        { slug: 'open', meta: { k: ['b'] } },
      ]);

    it('lists, and shows its text and meta only with a token', async () => {
      const site = await open();
      const query = `{ post(slug: "locked") {
        title content excerpt raw: excerpt(format: RAW) allMeta meta(key: "k") hasMeta(key: "k")
      } }`;
      expect(await slugsOf(site, {})).toEqual(['open', 'locked']);
      expect((await site.data(query)).post).toEqual({
        title: 'locked',
        content: null,
        excerpt: null,
        raw: null,
        allMeta: {},
        meta: [],
        hasMeta: false,
      });
      expect((await site.data(query, {}, READ_TOKEN)).post).toMatchObject({
        content: expect.stringContaining('treasure'),
        raw: 'map',
        meta: ['a'],
      });
    });

    it('gives nothing away to a search, a filter, an order, a facet or metaKeys', async () => {
      const site = await open();
      const byKey = { orderby: [{ field: 'META', metaKey: 'k', order: 'ASC' }] };
      for (const [where, visitor, staff] of [
        [{ search: 'treasure' }, [], ['locked']],
        [{ search: 'map' }, [], ['locked']],
        [{ metaQuery: { key: 'k', value: 'a' } }, [], ['locked']],
        [{ metaQuery: { key: 'k', value: 'b', compare: 'NOT_EQUAL_TO' } }, [], ['locked']],
        [{ metaQuery: { key: 'own', compare: 'NOT_EXISTS' } }, ['open', 'locked'], ['open']],
        [byKey, ['open', 'locked'], ['locked', 'open']],
      ])
        expect([await slugsOf(site, where), await slugsOf(site, where, READ_TOKEN)]).toEqual([
          visitor,
          staff,
        ]);
      expect(
        await site.data('{ posts { metaFacet(key: "k") { value } } postTypes { metaKeys { key count } } }'),
      ).toEqual({
        posts: { metaFacet: [{ value: 'b' }] },
        postTypes: [{ metaKeys: [{ key: 'k', count: 1 }] }],
      });
    });
  });

  it.each([
    [[], {}],
    [['*'], { subtitle: ['s'], Subtitle: ['S'] }],
    [['subtitle', '_price'], { subtitle: ['s'], _price: ['9'] }],
  ])('shows a visitor only the meta that %j exposes', async (expose, allMeta) => {
    const meta = { subtitle: ['s'], Subtitle: ['S'], _price: ['9'], _secret: ['x'] };
    const site = await openDatabase(server(), [{ slug: 'a', meta }], { expose });
    expect(await site.data('{ post(id: 1) { allMeta } }')).toEqual({ post: { allMeta } });
    for (const key of ['_secret', '_absent']) {
      expect((await site.run(`{ post(id: 1) { meta(key: "${key}") } }`)).errors).toMatchObject(FORBIDDEN);
      expect((await site.run(`{ posts { metaFacet(key: "${key}") { value } } }`)).errors).toMatchObject(
        FORBIDDEN,
      );
      for (const where of [{ metaQuery: { key } }, { orderby: [{ field: 'META', metaKey: key }] }])
        expect(await pageErrors(site, { where })).toMatchObject(FORBIDDEN);
    }
  });

  it('serves no credentials and writes no capabilities, whatever the prefix', async () => {
    const site = await openDatabase(server(), [{ slug: 'a', author: 'nora' }], { exposeUser: ['*', '_*'] });
    await site.database.query(`insert into wp_usermeta (user_id, meta_key, meta_value)
      values (2, 'session_tokens', 'x'), (2, '_application_passwords', 'x'), (2, 'city', 'Oslo')`);
    for (const token of [undefined, READ_TOKEN]) {
      expect(await site.data('{ user(id: 2) { allMeta } }', {}, token)).toEqual({
        user: { allMeta: { city: ['Oslo'] } },
      });
      expect(
        (await site.run('{ user(id: 2) { meta(key: "session_tokens") } }', {}, token)).errors,
      ).toMatchObject(FORBIDDEN);
    }
    for (const key of [
      'session_tokens',
      'wp_capabilities',
      'WP_Capabilities ',
      'sitecapabilities',
      'siteuser_level',
    ])
      expect((await mutationError(site, 'update', { id: 2, key, value: 1 }, 'User')).code).toBe('FORBIDDEN');
  });

  it('serves other post types only when they are named, even with a token', async () => {
    const posts = [
      { slug: 'coupon', type: 'shop_coupon' },
      { slug: 'cake', type: 'recipes' },
    ];
    const site = await openDatabase(server(), posts, { postTypes: ['recipes'] });
    const query = '{ a: post(id: 1) { slug } b: post(slug: "coupon") { slug } postTypes { name } }';
    expect(await site.data(query, {}, READ_TOKEN)).toEqual({
      a: null,
      b: null,
      postTypes: [{ name: 'recipes' }],
    });
    expect(await slugsOf(site, { postType: ['any'] }, READ_TOKEN)).toEqual(['cake']);
    expect(await slugsOf(site, { postType: ['shop_coupon'] }, READ_TOKEN)).toEqual([]);
    expect((await mutationError(site, 'add', { id: 1, key: 'k', value: 1 })).code).toBe('NOT_FOUND');
  });

  it('reads a zero date as null', async () => {
    const site = await openDatabase(server(), [
      { slug: 'a', date: ZERO },
      { slug: 'b', columns: { post_date_gmt: ZERO } },
    ]);
    expect((await site.data('{ posts { nodes { date dateGmt } } }')).posts.nodes).toEqual([
      { date: '2020-01-01T00:00:00', dateGmt: null },
      { date: null, dateGmt: null },
    ]);
  });

  it('hides a post whose date has not come, and its author', async () => {
    const site = await openDatabase(server(), [
      { slug: 'soon', date: '2999-01-01 00:00:00', author: 'nora' },
    ]);
    const query =
      '{ post(id: 1) { status } user(id: 2) { slug } posts(where: { status: FUTURE }) { totalCount } }';
    expect(await site.data(query)).toEqual({ post: null, user: null, posts: { totalCount: 0 } });
    expect(await site.data(query, {}, READ_TOKEN)).toEqual({
      post: { status: 'future' },
      user: { slug: 'nora' },
      posts: { totalCount: 1 },
    });
  });

  it.each([
    ['timezone_string', 'Asia/Tokyo', '2020-01-01T03:00:00'],
    ['gmt_offset', '-3.5', '2020-01-01T15:30:00'],
  ])("reads files' dates in the zone of %s %s", async (name, value, dateGmt) => {
    const database = await createDatabase(server(), []);
    await database.query('insert into wp_options values (?, ?)', [name, value]);
    const site = await openSite(
      { 'a.md': '---\ndate: 2020-01-01 12:00:00\n---\n' },
      { wordpress: database.url },
    );
    expect((await site.data('{ post(slug: "a") { date dateGmt } }')).post).toEqual({
      date: '2020-01-01T12:00:00',
      dateGmt,
    });
  });

  it('reads and writes tables of another prefix', async () => {
    const database = await createDatabase(server(), [{ slug: 'a', author: 'nora', tags: ['t'] }]);
    const tables = (await database.query('show tables')).flatMap(Object.values);
    await database.query(`rename table ${tables.map((name) => `${name} to ${name.replace('wp_', 'My2')}`)}`);
    const site = await openSite({}, { wordpress: database.url, tablePrefix: 'My2' });
    expect(
      (await site.data('{ post(id: 1) { uri author { node { slug } } tags { nodes { slug } } } }')).post,
    ).toEqual({
      uri: '/a/',
      author: { node: { slug: 'nora' } },
      tags: { nodes: [{ slug: 't' }] },
    });
    expect((await mutate(site, 'add', { id: 1, key: 'k', value: 'v' })).values).toEqual(['v']);
  });

  it('looks for emoji in, and refuses to store them in, the utf8mb3 tables of an older site', async () => {
    const site = await openDatabase(server(), [
      { slug: '😀', title: 'Smile', meta: { k: ['é'] }, author: 'nora', tags: ['t'] },
    ]);
    for (const table of (await site.database.query('show tables')).flatMap(Object.values))
      await site.database.query(`alter table ${table} convert to character set utf8mb3`);
    expect(await site.data('{ post(slug: "😀") { allMeta } user(id: "😀", idType: SLUG) { slug } }')).toEqual(
      {
        post: { allMeta: { k: ['é'] } },
        user: null,
      },
    );
    for (const where of [
      { name: '日本' },
      { tag: 'a😀' },
      { search: '日😀' },
      { metaQuery: { key: '😀' } },
      { metaQuery: { key: 'k', value: '😀' } },
    ])
      expect(await slugsOf(site, where)).toEqual([]);
    for (const change of [
      { key: 'k', value: '😀' },
      { key: '😀', value: 'v' },
    ])
      expect((await mutationError(site, 'add', { id: 1, ...change })).code).toBe('WRITE_REFUSED');
  });

  it('gives raw content only with a token', async () => {
    const body = '<!-- note -->Text';
    const site = await openDatabase(server(), [{ slug: 'a', body }]);
    const raw = async (token) =>
      (await site.data('{ post(id: 1) { content(format: RAW) } }', {}, token)).post.content;
    expect([await raw(undefined), await raw(READ_TOKEN)]).toEqual([null, body]);
  });

  it.each(['', 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES,ONLY_FULL_GROUP_BY'])(
    'keeps quotes and backslashes as text under the SQL mode %j',
    async (mode) => {
      const text = "it's\\'`?%_!\\";
      const database = await createDatabase(server(), [
        {
          slug: 'odd',
          body: text,
          author: text,
          tags: [text],
          categories: [text],
          columns: { post_name: text },
        },
        { slug: 'other', meta: { [text]: ["it's\\'`?ab!\\"] } },
      ]);
      await database.query('set global sql_mode = ?', [mode]);
      onTestFinished(() => database.query('set global sql_mode = default'));
      const site = await openSite({}, { wordpress: database.url, expose: ['*'] });
      const value = `"${text}`;
      expect((await mutate(site, 'add', { id: 1, key: text, value })).values).toEqual([value]);

      for (const where of [
        { name: text },
        { nameIn: [text] },
        { search: text },
        { authorName: text },
        { tag: text },
        { tagSlugIn: [text] },
        { categoryName: text },
        { metaQuery: { key: text, value } },
        { metaQuery: { key: text, value: [value], compare: 'IN', type: 'BINARY' } },
        { metaQuery: { key: text, value: text, compare: 'LIKE' } },
      ])
        expect([where, await slugsOf(site, where)]).toEqual([where, [text]]);
      expect(await slugsOf(site, { postType: [text] })).toEqual([]);
      const query = `query ($id: ID!, $key: String!) {
        post(id: $id, idType: SLUG) { slug } user(id: $id, idType: SLUG) { slug } tag(id: $id, idType: NAME) { slug }
        posts(first: 1, where: { orderby: { field: META, metaKey: $key, order: ASC } }) {
          nodes { slug } metaFacet(key: $key, first: 1) { value }
        }
      }`;
      const found = { slug: text };
      expect(await site.data(query, { id: text, key: text })).toEqual({
        post: found,
        user: found,
        tag: found,
        posts: { nodes: [found], metaFacet: [{ value }] },
      });
      expect((await mutate(site, 'delete', { id: 1, key: text, value })).values).toEqual([]);
    },
  );
});
