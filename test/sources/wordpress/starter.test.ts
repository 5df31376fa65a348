import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { seedDatabase } from '../../support/seed-database.ts';
import { READ_TOKEN } from '../../support/site.ts';

const FRAGMENTS = `
  fragment Byline on User { name firstName lastName avatar { url } }
  fragment Card on Post {
    title excerpt slug date featuredImage { node { sourceUrl } } author { node { ...Byline } }
  }`;
const gravatar = createHash('md5').update('ann@example.com').digest('hex');
const TEA = {
  title: 'Tea – it’s hot',
  excerpt: '<p>Boil. Pour.</p>\n',
  slug: 'tea',
  date: '2021-03-01T09:00:00',
  featuredImage: { node: { sourceUrl: 'https://example.com/wp-content/uploads/2021/pot.jpg' } },
  author: {
    node: {
      name: 'ann',
      firstName: 'Ann',
      lastName: null,
      avatar: { url: `https://secure.gravatar.com/avatar/${gravatar}?s=96&d=mm&r=g` },
    },
  },
};
const edges = (...nodes) => ({ edges: nodes.map((node) => ({ node })) });
const revision = (ID, title, date) => ({
  slug: `101-revision-${ID}`,
  type: 'revision',
  status: 'inherit',
  title,
  date,
  author: 'ann',
  body: title,
  columns: { ID, post_parent: 101 },
});

describeWithDatabases('a frontend written for WPGraphQL', (server) => {
  let site: Awaited<ReturnType<typeof seedDatabase>>;
  beforeAll(async () => {
    site = await seedDatabase(server(), [
      {
        slug: 'tea',
        title: "Tea - it's hot",
        body: 'Boil.\n\nPour.',
        date: '2021-03-01 09:00:00',
        author: 'ann',
        categories: ['drinks'],
        tags: ['warm', 'leaf'],
        meta: { _thumbnail_id: ['110'] },
        columns: { ID: 101 },
      },
      { slug: 'jam', date: '2021-02-01 09:00:00', columns: { ID: 102 } },
      { slug: 'safe', date: '2021-01-01 09:00:00', author: 'ann', columns: { ID: 103, post_password: 'x' } },
      { slug: '', title: 'Soon', status: 'draft', columns: { ID: 104 } },
      {
        slug: 'pot',
        type: 'attachment',
        status: 'inherit',
        meta: { _wp_attached_file: ['2021/pot.jpg'] },
        columns: { ID: 110 },
      },
      revision(120, 'Older', '2021-03-02 09:00:00'),
      revision(121, 'Newer', '2021-03-03 09:00:00'),
    ]);
    await site.database.query(`insert into wp_usermeta select null, ID, 'first_name', 'Ann' from wp_users`);
  });
  afterAll(() => site.close());

  it('lists every slug by asking for 10,000', async () => {
    expect(await site.data('{ posts(first: 10000) { edges { node { slug } } } }')).toEqual({
      posts: edges({ slug: 'tea' }, { slug: 'jam' }, { slug: 'safe' }),
    });
  });

  it('fills a home page, with one orderby object and variables that it never declared', async () => {
    const query = `query Home {
      posts(first: 1, where: { orderby: { field: DATE, order: DESC } }) { edges { node { ...Card } } }
    } ${FRAGMENTS}`;
    expect(await site.data(query, { onlyEnabled: true, preview: false })).toEqual({ posts: edges(TEA) });
  });

  it.each([
    ['SLUG', 'tea'],
    ['DATABASE_ID', 101],
    ['DATABASE_ID', '101'],
    ['URI', '/tea/'],
    ['ID', btoa('post:101')],
  ])('fills a post page by %s %j', async (idType, id) => {
    const query = `query Article($id: ID!, $idType: PostIdType!) {
      post(id: $id, idType: $idType) {
        ...Card content categories { edges { node { name } } } tags { edges { node { name } } }
      }
    } ${FRAGMENTS}`;
    expect((await site.data(query, { id, idType })).post).toEqual({
      ...TEA,
      content: '<p>Boil.</p>\n<p>Pour.</p>\n',
      categories: edges({ name: 'drinks' }),
      tags: edges({ name: 'leaf' }, { name: 'warm' }),
    });
  });

  it('gets the posts of `in` in the order listed, page by page, unless it names another order', async () => {
    const query = `query ($first: Int, $last: Int, $after: String, $orderby: [PostOrder!]) {
      posts(first: $first, last: $last, after: $after, where: { in: [102, 104, 103, 101], orderby: $orderby }) {
        nodes { slug } pageInfo { endCursor hasNextPage hasPreviousPage }
      }
    }`;
    const read = async (variables) => {
      const { nodes, pageInfo } = (await site.data(query, variables)).posts;
      return { slugs: nodes.map(({ slug }) => slug), ...pageInfo };
    };
    const first = await read({ first: 2 });
    expect(first).toMatchObject({ slugs: ['jam', 'safe'], hasNextPage: true, hasPreviousPage: false });
    expect(await read({ after: first.endCursor })).toMatchObject({
      slugs: ['tea'],
      hasNextPage: false,
      hasPreviousPage: true,
    });
    expect((await read({ last: 2 })).slugs).toEqual(['safe', 'tea']);
    expect((await read({ orderby: { field: 'DATE' } })).slugs).toEqual(['tea', 'jam', 'safe']);
  });

  it('previews a draft only with a token', async () => {
    const query =
      'query ($id: ID!, $idType: PostIdType!) { post(id: $id, idType: $idType) { databaseId status } }';
    const variables = { id: 104, idType: 'DATABASE_ID' };
    expect(await site.data(query, variables)).toEqual({ post: null });
    expect(await site.data(query, variables, READ_TOKEN)).toEqual({
      post: { databaseId: 104, status: 'draft' },
    });
  });

  it('previews the latest revision only with a token', async () => {
    const query = `{ post(id: "tea", idType: SLUG) {
      revisions(first: 1, where: { orderby: { field: MODIFIED, order: DESC } }) {
        edges { node { title excerpt content author { node { name } } } }
      }
    } }`;
    const html = '<p>Newer</p>\n';
    expect((await site.data(query)).post.revisions).toEqual(edges());
    expect((await site.data(query, {}, READ_TOKEN)).post.revisions).toEqual(
      edges({ title: 'Newer', excerpt: html, content: html, author: { node: { name: 'ann' } } }),
    );
  });

  it('gets only the title and slug of a protected post', async () => {
    const { post } = await site.data(`{ post(id: "safe", idType: SLUG) { ...Card content } } ${FRAGMENTS}`);
    expect(post).toEqual({
      title: 'safe',
      slug: 'safe',
      excerpt: null,
      content: null,
      date: null,
      featuredImage: null,
      author: null,
    });
  });
});
