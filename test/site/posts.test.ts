import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { markdown, openSite, startSite } from '../support/site.ts';

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    'recipes/chocolate-cake.md': markdown(
      {
        title: 'Cake',
        date: '2026-01-15 10:00:00',
        author: 'nora',
        categories: ['Baking'],
        tags: ['Sweet', 'Cocoa'],
        featured_image: '/cake.jpg',
      },
      'Mix **well**.\n',
    ),
    'posts/old.md': markdown({
      date: '2020-01-01',
      author: 'nora',
      tags: ['Sweet'],
      excerpt: 'An *old* one',
    }),
    'posts/new.md': markdown({ date: '2024-01-01' }),
    'posts/undated.md': markdown({}),
    'pages/about/team.md': markdown({ title: 'Team' }),
    '_users/nora.md': markdown({ name: 'Nora L' }),
  });
});
afterAll(() => site.close());

describe('finding one post', () => {
  it.each([
    'slug: "chocolate-cake"',
    'id: "chocolate-cake", idType: SLUG',
    'id: "/recipes/chocolate-cake/", idType: URI',
    'id: "recipes/chocolate-cake", idType: URI',
    `id: "${btoa('post:recipes/chocolate-cake')}"`,
    'id: -3269790475',
    'id: 3269790475',
    'id: "-3269790475", idType: DATABASE_ID',
  ])('works by %s', async (args) => {
    expect(await site.data(`{ post(${args}) { title } }`)).toEqual({ post: { title: 'Cake' } });
  });

  it.each(['slug: "nothing"', 'id: "not an id"', 'id: 1', 'slug: "chocolate-cake", postType: "page"'])(
    'gives null for %s',
    async (args) => {
      expect(await site.data(`{ post(${args}) { title } }`)).toEqual({ post: null });
    },
  );

  it('asks for an id or a slug', async () => {
    const { errors } = await site.run('{ post { title } }');
    expect(errors).toMatchObject([
      { message: 'Argument "id" or "slug" is required.', extensions: { code: 'BAD_USER_INPUT' } },
    ]);
  });

  it('finds only pages through page', async () => {
    expect(
      await site.data(
        '{ a: page(id: "/about/team/", idType: URI) { title } b: page(id: -3269790475) { title } }',
      ),
    ).toEqual({ a: { title: 'Team' }, b: null });
  });

  it('finds posts, users and terms again by their global IDs', async () => {
    const { post } = await site.data(
      '{ post(slug: "chocolate-cake") { id author { node { id } } categories { nodes { id } } tags { nodes { id } } } }',
    );
    const ids = [post.id, post.author.node.id, post.categories.nodes[0].id, post.tags.nodes[0].id];
    const found = await Promise.all(
      ids.map((id) => site.data('query ($id: ID!) { node(id: $id) { __typename id } }', { id })),
    );
    expect(found.map(({ node }) => node)).toEqual(
      ['Post', 'User', 'Category', 'Tag'].map((__typename, index) => ({ __typename, id: ids[index] })),
    );
  });
});

describe('a post', () => {
  it('has its author, terms, image and content', async () => {
    const { post } = await site.data(`{ post(slug: "chocolate-cake") {
      postType source sourcePath uri status date dateGmt content raw: content(format: RAW) excerpt
      author { node { name } } categories { nodes { name slug count } } tags { nodes { name count } } featuredImage { node { sourceUrl } }
    } }`);
    expect(post).toEqual({
      postType: 'recipes',
      source: 'FILE',
      sourcePath: 'recipes/chocolate-cake.md',
      uri: '/recipes/chocolate-cake/',
      status: 'publish',
      date: '2026-01-15T10:00:00',
      dateGmt: '2026-01-15T10:00:00',
      content: '<p>Mix <strong>well</strong>.</p>\n',
      raw: 'Mix **well**.\n',
      excerpt: 'Mix well.',
      author: { node: { name: 'Nora L' } },
      categories: { nodes: [{ name: 'Baking', slug: 'baking', count: 1 }] },
      tags: {
        nodes: [
          { name: 'Sweet', count: 2 },
          { name: 'Cocoa', count: 1 },
        ],
      },
      featuredImage: { node: { sourceUrl: '/cake.jpg' } },
    });
  });

  it('has its own excerpt as HTML or as typed', async () => {
    expect((await site.data('{ post(slug: "old") { excerpt raw: excerpt(format: RAW) } }')).post).toEqual({
      excerpt: 'An <em>old</em> one',
      raw: 'An *old* one',
    });
  });
});

describe('a list', () => {
  const slugs = ({ nodes }) => nodes.map((node) => node.slug);

  it('has type post, newest first and undated last', async () => {
    const { posts } = await site.data('{ posts { totalCount nodes { slug } } }');
    expect([posts.totalCount, slugs(posts)]).toEqual([3, ['new', 'old', 'undated']]);
  });

  it('has every type on a site with no posts', async () => {
    const other = await openSite({
      'notes/a.md': markdown({ date: '2021-01-01' }),
      'docs/b.md': markdown({}),
    });
    expect(slugs((await other.data('{ posts { nodes { slug } } }')).posts)).toEqual(['a', 'b']);
  });

  it('goes on from a cursor', async () => {
    const query =
      'query ($after: String) { posts(first: 2, after: $after) { nodes { slug } pageInfo { endCursor hasNextPage } } }';
    const first = (await site.data(query)).posts;
    const second = (await site.data(query, { after: first.pageInfo.endCursor })).posts;
    expect([first, second].map((page) => [slugs(page), page.pageInfo.hasNextPage])).toEqual([
      [['new', 'old'], true],
      [['undated'], false],
    ]);
  });

  it('hangs from a tag and from a user', async () => {
    const { tag, user } = await site.data(`{
      tag(id: "sweet", idType: SLUG) { posts { nodes { slug } } }
      user(id: "nora", idType: SLUG) { posts { nodes { slug } } }
    }`);
    expect([slugs(tag.posts), slugs(user.posts)]).toEqual([['chocolate-cake', 'old'], ['old']]);
  });
});
