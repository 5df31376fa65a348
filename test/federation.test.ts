import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { describe, expect, it } from 'vitest';
import { fileId } from './support/mutations.ts';
import { openRouter } from './support/router.ts';
import { openSite, READ_TOKEN } from './support/site.ts';

const FILES = {
  'recipes/chocolate-cake.md': '---\ntitle: Cake\ndate: 2025-02-01\nauthor: nora\nservings: 8\n---\n',
  'recipes/soup.md': '---\ntitle: Soup\ndate: 2025-01-01\nservings: 4\n---\n',
  'recipes/secret.md': '---\ntitle: Secret\nstatus: draft\n---\n',
  '_users/nora.md': '---\nname: Nora\ncity: Malmö\n---\n',
};

type Keys = { id: string; databaseId: number };

async function openSiteWithKeys() {
  const site = await openSite(FILES);
  const query = `{
    cake: post(slug: "chocolate-cake") { id databaseId }
    soup: post(slug: "soup") { id databaseId }
    draft: post(slug: "secret") { id databaseId }
    nora: user(id: "nora", idType: SLUG) { id databaseId }
  }`;
  const keys: Record<'cake' | 'soup' | 'draft' | 'nora', Keys> = await site.data(query, {}, READ_TOKEN);
  return { site, ...keys };
}

describe.each(['id', 'databaseId'] as const)('composed with a subgraph that knows posts by %s', (key) => {
  async function openSupergraph() {
    const { site, cake, soup, draft, nora } = await openSiteWithKeys();
    const reviews = buildSubgraphSchema({
      typeDefs: parse(`
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
        scalar SafeInt
        type Post @key(fields: "${key}") { ${key}: ${key === 'id' ? 'ID!' : 'SafeInt!'}, stars: Int }
        type User @key(fields: "id") { id: ID!, followers: Int }
        type Query { topRated: [Post]!, unreviewed: Post, topCritic: User }
      `),
      resolvers: {
        Post: { stars: (post: Keys) => (post[key] === cake[key] ? 5 : 3) },
        User: { followers: (user: Keys) => (user.id === nora.id ? 12 : 0) },
        Query: { topRated: () => [soup, cake], unreviewed: () => draft, topCritic: () => nora },
      },
    });
    return openRouter(await site.listen(), reviews);
  }

  it("adds the other subgraph's fields to our posts and users", async () => {
    const route = await openSupergraph();
    const result = await route('{ posts { nodes { title stars author { node { followers } } } } }');
    const nodes = [
      { title: 'Cake', stars: 5, author: { node: { followers: 12 } } },
      { title: 'Soup', stars: 3, author: null },
    ];
    expect(result).toEqual({ data: { posts: { nodes } } });
  });

  it("adds our fields to the other subgraph's posts and users", async () => {
    const route = await openSupergraph();
    const result = await route(`{
      topRated { title meta(key: "servings", single: true) }
      topCritic { name meta(key: "city") }
    }`);
    const topRated = [
      { title: 'Soup', meta: 4 },
      { title: 'Cake', meta: 8 },
    ];
    expect(result).toEqual({ data: { topRated, topCritic: { name: 'Nora', meta: ['Malmö'] } } });
  });

  it('tells a visitor nothing of a draft that the other subgraph points to', async () => {
    const route = await openSupergraph();
    expect(await route('{ unreviewed { title } }')).toEqual({ data: { unreviewed: { title: null } } });
  });
});

describe('_entities', () => {
  const ENTITIES = `query ($representations: [_Any!]!) {
    _entities(representations: $representations) { ... on Post { title } ... on User { name } }
  }`;

  it('answers a mixed batch in order, with null for what does not exist', async () => {
    const { site, cake, soup, nora } = await openSiteWithKeys();
    const representations = [
      { __typename: 'Post', databaseId: soup.databaseId },
      { __typename: 'User', id: nora.id },
      { __typename: 'Post', id: 'no-such-post' },
      { __typename: 'Post', id: nora.id },
      { __typename: 'Post', id: cake.id },
    ];
    expect(await site.data(ENTITIES, { representations })).toEqual({
      _entities: [{ title: 'Soup' }, { name: 'Nora' }, null, null, { title: 'Cake' }],
    });
  });

  it.each(['id', 'databaseId'] as const)('finds a draft by %s for the read token only', async (key) => {
    const { site, draft } = await openSiteWithKeys();
    const variables = { representations: [{ __typename: 'Post', [key]: draft[key] }] };
    expect(await site.data(ENTITIES, variables)).toEqual({ _entities: [null] });
    expect(await site.data(ENTITIES, variables, READ_TOKEN)).toEqual({ _entities: [{ title: 'Secret' }] });
  });
});

describe('beside a subgraph that owns User, Post and Query.node', () => {
  const forum = (more = '') =>
    buildSubgraphSchema({
      typeDefs: parse(`
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
        interface Node { id: ID! }
        type User implements Node { id: ID!, name: Int }
        type Post implements Node { id: ID!, title: [String] }
        type PageInfo { page: Int }
        type Query { node(id: ID!): Node, posts: [Post] }
        type Mutation { purgeCache: String }
        ${more}
      `),
      resolvers: {
        Query: { posts: () => [{ id: 't1', title: ['Thread'] }] },
        ...(more && {
          CmsPost: { replies: () => 2 },
          Post: { about: () => ({ id: fileId('recipes/soup') }) },
        }),
      },
    });

  it('does not compose as it stands', async () => {
    const site = await openSite(FILES);
    await expect(openRouter(await site.listen(), forum())).rejects.toThrow('Query.node');
  });

  it('composes with --type-prefix, and resolves in both directions', async () => {
    const site = await openSite(FILES, { typePrefix: 'Cms', fields: ['schema/fields.yaml'] });
    const route = await openRouter(
      await site.listen(),
      forum('type CmsPost @key(fields: "id") { id: ID!, replies: Int } extend type Post { about: CmsPost }'),
    );
    const result = await route(`{
      posts { title about { title recipeFields { __typename servings } } }
      cmsNode(id: "${fileId('recipes/chocolate-cake')}") { __typename ... on CmsPost { replies } }
    }`);
    const about = { title: 'Soup', recipeFields: { __typename: 'CmsRecipeFields', servings: 4 } };
    expect(result).toEqual({
      data: { posts: [{ title: ['Thread'], about }], cmsNode: { __typename: 'CmsPost', replies: 2 } },
    });
  });
});
