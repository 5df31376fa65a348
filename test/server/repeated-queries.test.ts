import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { StoreQueries } from '../../src/store/view.ts';
import { markdown, openSite, READ_TOKEN } from '../support/site.ts';

const FILES = {
  'posts/a.md': markdown({ title: 'A', date: '2020-01-02', n: 1, _secret: 's' }),
  'posts/b.md': markdown({ title: 'B', date: '2020-01-01', n: 2 }),
  'posts/c.md': markdown({ title: 'C', date: '2020-01-03', status: 'draft' }),
};
const QUERY = `
  query List($first: Int = 5, $key: String = "n") {
    posts(first: $first, where: { stati: [ANY] }) { nodes { title meta(key: $key) } }
  }
  query Maybe($show: Boolean!) { posts { nodes { slug title @include(if: $show) } } }
  mutation Purge { purgeCache }
  mutation Kind { __typename }`;
const USUAL = { query: QUERY, operationName: 'List' };

async function post(gateway, params, headers = {}) {
  const response = await gateway.fetch(
    new Request('http://localhost/', {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-request-id': 'same', ...headers },
      body: JSON.stringify(params),
    }),
  );
  return {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    body: await response.text(),
  };
}

describe('a query that the gateway has met before', () => {
  it.each([
    ['no change', {}],
    ['other variables', { variables: { first: 1, key: 'absent' } }],
    ['a hidden key', { variables: { key: '_secret' } }],
    ['a page that costs too much', { variables: { first: 1000 } }],
    ['a variable of the wrong type', { variables: { first: 'one' } }],
    ['variables that are a list', { variables: [] }],
    ['extensions', { extensions: { client: 'x' }, variables: null }],
    ['an unknown parameter', { id: 1 }],
    ['no operation name', { operationName: null }],
    ['an unknown operation', { operationName: 'None' }],
    ['its mutation', { operationName: 'Purge' }],
    ['a mutation that could pass for a query', { operationName: 'Kind' }],
    ['a field that is now left out', { operationName: 'Maybe', variables: { show: false } }],
    ['a token', { variables: { key: '_secret' } }, { authorization: `Bearer ${READ_TOKEN}` }],
    ['a wrong token', {}, { authorization: 'Bearer wrong' }],
    ['the newer media type', {}, { accept: 'application/graphql-response+json' }],
    ['an event stream', {}, { accept: 'text/event-stream' }],
    ['a type that is not served', {}, { accept: 'image/png' }],
    ['another content type', {}, { 'content-type': 'application/graphql' }],
  ])('is answered as a new one is, with %s', async (_, change, headers = {}) => {
    const site = await openSite(FILES, { responseCache: false, maxCost: 3000 });
    expect((await site.gateway.execute(USUAL)).data.posts.nodes).toHaveLength(2);
    for (const earlier of [headers, headers, {}]) {
      await post(site.gateway, USUAL, earlier);
      await post(site.gateway, { query: QUERY, operationName: 'Maybe', variables: { show: true } }, earlier);
    }
    const params = { ...USUAL, ...change };
    expect(await post(site.gateway, params, headers)).toEqual(await post(site.another(), params, headers));
  });

  it("takes each caller's own variables and token into the plan that they share", async () => {
    const site = await openSite(FILES, { responseCache: false });
    const query = 'query ($key: String) { post(slug: "a") { meta(key: $key, single: true) } }';
    expect(await site.data(query, { key: '_secret' }, READ_TOKEN)).toEqual({ post: { meta: 's' } });
    expect(await site.data(query, { key: 'n' })).toEqual({ post: { meta: 1 } });
    expect((await site.run(query, { key: '_secret' })).errors[0].extensions.code).toBe('FORBIDDEN');
  });

  it('is refused again if it was invalid', async () => {
    const site = await openSite(FILES, { responseCache: false });
    await site.data('{ __typename }');
    for (const _ of [1, 2]) {
      const { errors } = await site.run('{ posts(unknown: 1) { totalCount } }');
      expect(errors).toMatchObject([{ extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }]);
    }
  });

  it('is told of a null in a directive at its top level', async () => {
    const site = await openSite(FILES, { responseCache: false });
    const query = 'query ($hide: Boolean = false) { __typename @skip(if: $hide) }';
    expect(await site.data(query)).toEqual({ __typename: 'Query' });
    expect(await site.run(query, { hide: null })).toMatchObject({
      errors: [{ message: 'Argument "if" of non-null type "Boolean!" must not be null.' }],
    });
    expect(site.logs).toEqual([]);
  });

  it('runs once, and has its unexpected error logged and masked', async () => {
    const site = await openSite(FILES, { responseCache: false });
    await site.data('{ posts { nodes { id } } }');
    const list = vi.spyOn(StoreQueries.prototype, 'listPosts').mockRejectedValue(new Error('/srv/secret'));
    onTestFinished(() => list.mockRestore());

    const { errors } = await site.run('{ posts { nodes { id } } }');
    expect(errors).toMatchObject([{ message: 'Unexpected error.' }]);
    expect([list.mock.calls.length, site.logs]).toEqual([1, ['/srv/secret']]);
  });
});
