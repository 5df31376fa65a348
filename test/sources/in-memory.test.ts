import { graphql } from 'graphql';
import { expect, it } from 'vitest';
import { resolveConfig } from '../../src/config/resolve.ts';
import { prepare } from '../../src/setup.ts';
import { ChangeFeed } from '../../src/site/changes/feed.ts';
import { RequestContext } from '../../src/site/request-context.ts';
import { Site } from '../../src/site/site.ts';
import { Store } from '../../src/store/store.ts';
import { storeView } from '../../src/store/view.ts';

/** The whole of a source. */
function memorySource(products) {
  const traits = { kind: 'MEMORY', ids: 'assigned', isPublicByDefault: false, format: 'plain' };
  const store = new Store();
  for (const [index, { slug, status = 'publish', ...meta }] of products.entries()) {
    const ids = { kind: 'post', source: traits.kind, key: String(index + 1), databaseId: index + 1 };
    const rows = { keys: Object.keys(meta), values: Object.values(meta) };
    store.put({ ...ids, type: 'post', slug, uri: `/${slug}/`, status, title: slug, terms: [], meta: rows });
  }
  return { traits, view: ({ audience }) => ({ traits, parts: {}, ...storeView(store.current(), audience) }) };
}

const source = memorySource([
  { slug: 'mug', color: 'blue', price: 9, cost: 2 },
  { slug: 'jug', color: 'blue', price: 20, cost: 8 },
  { slug: 'bowl', color: 'red', price: 14, cost: 5 },
  { slug: 'cup', color: 'blue', price: 4, cost: 1 },
  { slug: 'vase', color: 'green', price: 50, cost: 9, status: 'draft' },
]);
const { config, model, schema } = prepare(resolveConfig({ fields: [], expose: 'color,price' }), console);
const site = new Site([source], { ...config, model, timeZone: 'UTC', feed: new ChangeFeed(), peers: null });
const run = (query, role = 'visitor') =>
  graphql({ schema, source: query, contextValue: { context: new RequestContext(site, role) } });

it('a source that only fills a store gets filters, orders, paging and facets', async () => {
  const page = async (after) =>
    (
      await run(`{ posts(first: 2, after: ${JSON.stringify(after)}, where: {
        metaQuery: { key: "price", compare: GREATER_THAN, value: 5 }, orderby: { field: META, metaKey: "price" }
      }) { totalCount nodes { slug } pageInfo { hasNextPage endCursor } metaFacet(key: "color") { value count } } }`)
    ).data.posts;
  const first = await page(null);
  expect(first).toMatchObject({
    totalCount: 3,
    nodes: [{ slug: 'jug' }, { slug: 'bowl' }],
    metaFacet: [
      { value: 'blue', count: 2 },
      { value: 'red', count: 1 },
    ],
  });
  expect(await page(first.pageInfo.endCursor)).toMatchObject({
    nodes: [{ slug: 'mug' }],
    pageInfo: { hasNextPage: false },
  });
  expect(
    (await run('{ posts(where: { search: "ug" }) { totalCount } post(id: 3) { uri content } }')).data,
  ).toEqual({
    posts: { totalCount: 2 },
    post: { uri: '/bowl/', content: null },
  });
});

it('and access, and no writes', async () => {
  const query = '{ vase: post(slug: "vase") { slug } mug: post(slug: "mug") { allMeta } }';
  const codeOf = async (...args) => (await run(...args)).errors[0].extensions.code;
  expect((await run(query)).data).toEqual({ vase: null, mug: { allMeta: { color: ['blue'], price: [9] } } });
  expect((await run(query, 'reader')).data).toMatchObject({
    vase: { slug: 'vase' },
    mug: { allMeta: { cost: [2] } },
  });
  expect(await codeOf('{ posts(where: { metaQuery: { key: "cost", value: 2 } }) { totalCount } }')).toBe(
    'FORBIDDEN',
  );
  expect(await codeOf('mutation { deletePostMeta(id: 1, key: "cost") { changed } }', 'writer')).toBe(
    'READ_ONLY',
  );
});
