import { describe, expect, it } from 'vitest';
import { declare } from '../fields/support.ts';
import { describeWithDatabase } from '../support/database.ts';
import { openDatabase } from '../support/seed-database.ts';
import { markdown, openSite, READ_TOKEN } from '../support/site.ts';

const FILES = {
  'posts/a.md': markdown({ title: 'A', author: 'sam', tags: ['x'], list: [2, 1], _secret: 'hunter2' }),
  'posts/draft.md': markdown({ title: 'Draft', status: 'draft' }),
  '_users/sam.md': markdown({ name: 'Sam', email: 'sam@example.com', _secret: 'hunter2' }),
};

/** Each field is `'Type.name': [its type, its resolver]`. */
const adding = (fields) => (builder) => {
  for (const [path, [type, resolve]] of Object.entries(fields))
    builder.objectField(...path.split('.'), (t) => t.field({ type, nullable: true, resolve }));
};
const open = (fields, options = {}) => openSite(FILES, { extendSchema: adding(fields), ...options });
const ECHO = ['JSON', (parent) => parent];

describe('an extension', () => {
  it('is handed only what the caller may see', async () => {
    const site = await open(
      {
        ...Object.fromEntries(
          ['Post', 'User', 'Tag', 'Box', 'PostConnection', 'UserEdge'].map((type) => [`${type}.echo`, ECHO]),
        ),
        'Post.all': ['JSON', (post, _, context) => context.allMeta(post)],
        'Query.keys': ['JSON', (_root, _args, context) => Reflect.ownKeys(context)],
      },
      { fields: declare('box: { postTypes: [any], fields: { size: { type: integer } } }') },
    );
    const query =
      '{ keys posts { echo nodes { echo all box { echo } tags { nodes { echo } } author { echo node { echo } } } } }';
    const data = await site.data(query);
    const [post] = data.posts.nodes;
    expect(JSON.stringify(data)).not.toMatch(/hunter2|example\.com/);
    expect(data.keys).toEqual(['role', 'meta', 'allMeta', 'content', 'uri', 'findPost']);
    expect([data.posts.echo, post.author.echo, post.box.echo]).toEqual([{}, {}, { post: post.echo }]);
    expect(post.tags.nodes[0].echo).toMatchObject({ kind: 'term', slug: 'x' });
    const { kind, excerpt, ...fields } = post.echo;
    expect(await site.data(`{ post(slug: "a") { ${Object.keys(fields)} } }`)).toEqual({ post: fields });
    expect(JSON.stringify(await site.data(query, {}, READ_TOKEN))).toMatch(/hunter2.*sam@example\.com/);
  });

  it('fails only its own field, by a throw or a hidden key, and cannot change stored meta', async () => {
    const site = await open({
      'Post.broken': ['String', () => JSON.parse('{')],
      'Post.secret': ['JSON', (post, _, { meta }) => meta(post, '_secret', true)],
      'Post.careless': ['JSON', (post, _, { meta }) => void meta(post, '_secret')],
      'Post.sorted': ['JSON', async (post, _, { meta }) => (await meta(post, 'list', true)).sort()],
    });
    const { data, errors } = await site.run('{ post(slug: "a") { title broken secret careless sorted } }');
    expect(data.post).toEqual({ title: 'A', broken: null, secret: null, careless: null, sorted: [1, 2] });
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(['INTERNAL_SERVER_ERROR', 'FORBIDDEN']);
    expect((await site.data('{ post(slug: "a") { meta(key: "list") } }')).post.meta).toEqual([[2, 1]]);
  });

  it('returns posts that work as any other, and never one that is hidden', async () => {
    let kept = null;
    const site = await open({
      'Post.self': ['Node', (post) => post],
      'Query.found': ['Post', (_root, _args, { findPost }) => findPost({ slug: 'draft' })],
      'Query.copies': [
        ['Post'],
        async (_root, _args, { findPost }) => [{ ...(await findPost({ slug: 'a' })) }],
      ],
      'Query.kept': [
        'Post',
        async (_root, _args, { findPost }) => (kept ??= await findPost({ slug: 'draft' })),
      ],
      'Query.madeUp': ['Post', () => ({ title: 'Made up' })],
    });
    const query =
      '{ found { title } kept { title } copies { content self { ... on Post { meta(key: "list") } } } }';
    const copies = [{ content: '<p>Body.</p>\n', self: { meta: [[2, 1]] } }];
    expect(await site.data(query, {}, READ_TOKEN)).toEqual({
      found: { title: 'Draft' },
      kept: { title: 'Draft' },
      copies,
    });
    expect(await site.data(query)).toEqual({ found: null, kept: null, copies });
    expect(await site.run('{ madeUp { title } }')).toMatchObject({
      data: { madeUp: null },
      errors: [{ path: ['madeUp'] }],
    });
  });

  it('has its own types, under a prefix and in the SDL', async () => {
    const extendSchema = (builder) => {
      const named = builder
        .interfaceRef('Named')
        .implement({ fields: (t) => ({ name: t.exposeString('name') }) });
      const pick = builder.objectRef('Pick').implement({
        interfaces: [named],
        isTypeOf: (value, context) => 'post' in value && context.role === 'visitor',
        fields: (t) => ({ post: t.expose('post', { type: 'Post' }) }),
      });
      const hit = builder.unionType('Hit', { types: [pick, 'Post'], resolveType: () => 'Pick' });
      const hits = async (_root, _args, { findPost }) => {
        const post = await findPost({ slug: 'a' });
        return [{ name: 'First', post }, post];
      };
      adding({
        'Query.hits': [[hit], hits],
        'Query.named': [named, async (...args) => (await hits(...args))[0]],
      })(builder);
    };
    const site = await openSite(FILES, { extendSchema, typePrefix: 'Cms' });
    const data = await site.data(
      '{ cmsNamed { __typename name } cmsHits { ... on CmsPick { post { slug } } ... on CmsPost { title } } _service { sdl } }',
    );
    expect(data.cmsNamed).toEqual({ __typename: 'CmsPick', name: 'First' });
    expect(data.cmsHits).toEqual([{ post: { slug: 'a' } }, { title: 'A' }]);
    expect(data._service.sdl).toContain('union CmsHit = CmsPick | CmsPost');
  });

  it('counts towards the cost limit', async () => {
    const extendSchema = (builder) =>
      builder.objectField('Post', 'dear', (t) => t.int({ extensions: { cost: 100 }, resolve: () => 1 }));
    const site = await openSite(FILES, { extendSchema, maxCost: 500 });
    expect((await site.data('{ posts(first: 2) { nodes { dear } } }')).posts.nodes).toEqual([{ dear: 1 }]);
    expect((await site.run('{ posts { nodes { dear } } }')).errors[0].extensions.code).toBe('LIMIT_EXCEEDED');
  });
});

describeWithDatabase('MariaDB', 'an extension on a database', (server) => {
  it("is handed nothing that a post's password protects", async () => {
    const locked = {
      slug: 'locked',
      excerpt: 'hidden excerpt',
      date: '2001-01-01 00:00:00',
      body: 'hidden text',
      meta: { a: ['hidden meta'] },
      columns: { post_password: 'hidden password' },
    };
    const all = async (post, _, { content, allMeta }) => [post, await content(post), await allMeta(post)];
    const site = await openDatabase(server(), [locked], {
      extendSchema: adding({ 'Post.all': ['JSON', all] }),
    });
    const seen = async (token?) =>
      JSON.stringify(await site.data('{ post(slug: "locked") { all } }', {}, token));
    expect(await seen()).toContain('"slug":"locked"');
    expect(await seen()).not.toMatch(/hidden|2001/);
    expect(await seen(READ_TOKEN)).toMatch(/hidden excerpt.*2001.*hidden text.*hidden meta/);
  });
});

describe('markdown', () => {
  it('adds rules to one site, whose output is sanitised and whose throw fails one field', async () => {
    const files = { 'posts/a.md': '`a`', 'posts/b.mdx': '`b`', 'posts/c.md': '`fail`' };
    const extend = (md) => {
      md.renderer.rules.code_inline = (tokens, index) => {
        if (tokens[index].content === 'fail') throw new Error('No.');
        return `<kbd onclick="x()">${tokens[index].content}</kbd><script>x()</script>`;
      };
    };
    const query =
      '{ a: post(slug: "a") { content } b: post(slug: "b") { content } c: post(slug: "c") { slug content } }';
    expect(await (await openSite(files, { markdown: extend })).run(query)).toMatchObject({
      data: {
        a: { content: '<p><kbd>a</kbd></p>\n' },
        b: { content: '<p><kbd>b</kbd></p>\n' },
        c: { slug: 'c', content: null },
      },
      errors: [{ path: ['c', 'content'] }],
    });
    expect((await (await openSite(files)).data(query)).a.content).toBe('<p><code>a</code></p>\n');
  });
});
