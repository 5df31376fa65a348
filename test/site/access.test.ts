import { describe, expect, it } from 'vitest';
import { markdown, openSite, READ_TOKEN, WRITE_TOKEN } from '../support/site.ts';

const FILES = {
  'posts/open.md': markdown({ author: 'nora', mood: 'calm', _cost: 4, _seo_title: 'Hi' }),
  'secrets/plan.md': markdown({ status: 'draft', author: 'Ghost', tags: ['Merger'], budget: 9 }),
  'posts/later.md': markdown({ date: '2999-01-01' }),
  '_users/nora.md': markdown({ name: 'Nora', email: 'nora@example.com', _pay: 1, session_tokens: 'abc' }),
};

const EVERY_ROAD = `{
  bySlug: post(slug: "plan") { slug }
  byUri: post(id: "/secrets/plan/", idType: URI) { slug }
  node(id: "${btoa('post:secrets/plan')}") { __typename }
  _entities(representations: [{ __typename: "Post", id: "${btoa('post:secrets/plan')}" }]) { __typename }
  posts(where: { postType: "any", status: ANY }) { totalCount }
  scheduled: posts(where: { status: FUTURE }) { nodes { slug } }
  postTypes { name }
  tags { nodes { name } }
  users { nodes { name email } }
}`;

describe('what is not published', () => {
  it('leaves no trace for a visitor', async () => {
    const site = await openSite(FILES);
    expect(await site.data(EVERY_ROAD)).toEqual({
      bySlug: null,
      byUri: null,
      node: null,
      _entities: [null],
      posts: { totalCount: 1 },
      scheduled: { nodes: [] },
      postTypes: [{ name: 'post' }],
      tags: { nodes: [] },
      users: { nodes: [{ name: 'Nora', email: null }] },
    });
  });

  it.each([READ_TOKEN, WRITE_TOKEN])('is there for %s', async (token) => {
    const site = await openSite(FILES);
    expect(await site.data(EVERY_ROAD, {}, token)).toEqual({
      bySlug: { slug: 'plan' },
      byUri: { slug: 'plan' },
      node: { __typename: 'Post' },
      _entities: [{ __typename: 'Post' }],
      posts: { totalCount: 3 },
      scheduled: { nodes: [{ slug: 'later' }] },
      postTypes: [{ name: 'post' }, { name: 'secrets' }],
      tags: { nodes: [{ name: 'Merger' }] },
      users: {
        nodes: [
          { name: 'Ghost', email: null },
          { name: 'Nora', email: 'nora@example.com' },
        ],
      },
    });
  });
});

describe('protected meta', () => {
  const allMeta = async (site, token?) =>
    (await site.data('{ post(slug: "open") { allMeta } }', {}, token)).post.allMeta;

  it('is left out for a visitor, and there for a token', async () => {
    const site = await openSite(FILES);
    expect(await allMeta(site)).toEqual({ mood: ['calm'] });
    expect(await allMeta(site, READ_TOKEN)).toEqual({ mood: ['calm'], _cost: [4], _seo_title: ['Hi'] });
    expect((await site.data('{ postTypes { metaKeys { key } } }')).postTypes).toEqual([
      { metaKeys: [{ key: 'mood' }] },
    ]);
  });

  it.each(['meta(key: "_cost")', 'meta(key: "_absent")', 'hasMeta(key: "_cost")'])(
    'refuses %s, and says how to expose it',
    async (field) => {
      const { errors } = await (await openSite(FILES)).run(`{ post(slug: "open") { ${field} } }`);
      expect(errors).toMatchObject([
        { message: expect.stringContaining('--expose'), extensions: { code: 'FORBIDDEN' } },
      ]);
    },
  );

  it.each([
    [['_cost'], ['mood', '_cost']],
    [['_seo_*'], ['mood', '_seo_title']],
    [['*'], ['mood']],
  ])('with %j exposed, shows %j', async (expose, keys) => {
    expect(Object.keys(await allMeta(await openSite(FILES, { expose })))).toEqual(keys);
  });

  it('never includes credentials', async () => {
    const site = await openSite(FILES, { exposeUser: ['session_tokens'] });
    const { data, errors } = await site.run(
      '{ user(id: "nora", idType: SLUG) { allMeta meta(key: "session_tokens") } }',
      {},
      WRITE_TOKEN,
    );
    expect(data.user.allMeta).toHaveProperty('_pay');
    expect(JSON.stringify(data)).not.toContain('abc');
    expect(errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  });
});

describe('a wrong token', () => {
  it.each([
    ['Bearer nope', {}],
    [READ_TOKEN, {}],
    ['Bearer ', { readToken: undefined, writeToken: undefined }],
  ])('is a 401: %j', async (authorization, options) => {
    const site = await openSite(FILES, options);
    const response = await site.gateway.fetch(
      new Request('http://localhost/graphql?query={posts{totalCount}}', { headers: { authorization } }),
    );
    expect([response.status, (await response.json()).errors[0].extensions.code]).toEqual([
      401,
      'UNAUTHENTICATED',
    ]);
  });
});
