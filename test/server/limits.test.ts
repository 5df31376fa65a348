import { getIntrospectionQuery } from 'graphql';
import { describe, expect, it } from 'vitest';
import { markdown, openSite } from '../support/site.ts';

const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join(' ');
const nested = (size) =>
  `posts(first: ${size}) { nodes { author { node { posts(first: ${size}) { nodes { author { node { posts(first: ${size}) { nodes { id } } } } } } } } } }`;
const open = (options = {}) => openSite({ 'a.md': markdown({ author: 'nora' }) }, options);

describe('real use', () => {
  it.each([
    [
      '100 aliased meta fields on 1,000 posts',
      `{ posts(first: 1000) { nodes { ${repeat(100, (n) => `m${n}: meta(key: "k${n}", single: true)`)} } } }`,
    ],
    [
      'introspection',
      getIntrospectionQuery({
        descriptions: true,
        specifiedByUrl: true,
        directiveIsRepeatable: true,
        inputValueDeprecation: true,
      }),
    ],
    [
      'a whole site with its terms',
      '{ posts(first: 10000) { nodes { title content author { node { name } } tags(first: 100) { nodes { name slug } } } } }',
    ],
    ['small nested pages', `{ ${nested(10)} }`],
  ])('passes: %s', async (_, query) => {
    expect((await (await open()).run(query)).errors).toBeUndefined();
  });
});

describe('a hostile query', () => {
  const doubling = `{ ...F0 } ${repeat(30, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)} fragment F30 on Query { __typename }`;
  it.each([
    ['max-cost', `{ ${nested(1000)} }`],
    ['max-cost', `query ($n: Int) { ${nested('$n')} }`, { n: 1000 }],
    ['max-cost', `query ($n: Int = 1000) { ...F } fragment F on Query { ${nested('$n')} }`],
    ['max-cost', `{ ${repeat(300, (n) => `a${n}: posts(where: { search: "${n}" }) { totalCount }`)} }`],
    ['max-cost', doubling],
    [
      'max-cost',
      `query ($toString: Int) { ${'tags(first: $toString) { nodes { posts(first: $toString) { nodes {'.repeat(3)} id ${'}'.repeat(13)}`,
    ],
    ['max-cost', `{ posts(first: 1000) { nodes { ${'x'.repeat(100_000)}: id } } }`],
    ['max-aliases', `{ ${repeat(501, (n) => `a${n}: __typename`)} }`],
    [
      'max-aliases',
      `{ ${repeat(30, (n) => `a${n}: post { ...F }`)} } fragment F on Post { ${repeat(30, (n) => `a${n}: id`)} }`,
    ],
    ['max-depth', `{ ${'a { '.repeat(20)} a ${'}'.repeat(21)}`],
    ['max-aliases', `{ ${'x'.repeat(200_000)}: __typename }`],
    ['max-depth', '{ ...F } fragment F on Query { a { ...F } }'],
    ['max-depth', `{ a(b: ${'['.repeat(14_000)}`],
    ['max-tokens', `{ ${repeat(16_000, (n) => `a${n}`)} }`],
    ['max-tokens', `{ ${'__typename '.repeat(5000)} }`],
    [
      'max-entities',
      'query ($r: [_Any!]!) { _entities(representations: $r) { __typename } }',
      { r: Array(2001).fill({ __typename: 'Post', id: 1 }) },
    ],
    ['max-body-size', '{ __typename }', { padding: 'x'.repeat(2 ** 21) }],
  ])('is refused by %s, case %#', async (limit, query, variables) => {
    const response = await fetch(await (await open()).listen(), {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    expect(await response.json()).toMatchObject({
      errors: [{ message: expect.stringContaining(`--${limit}`), extensions: { code: 'LIMIT_EXCEEDED' } }],
    });
  });

  it('is told that its page size is no number', async () => {
    const site = await open();
    const { errors } = await site.run('query ($n: Int) { posts(first: $n) { totalCount } }', {
      n: { toString: 1 },
    });
    expect(errors).toMatchObject([{ message: expect.stringContaining('Int cannot represent') }]);
    expect(site.logs).toEqual([]);
  });

  it('does not get a long key back whole', async () => {
    const { errors } = await (await open()).run(`{ post(slug: "a") { meta(key: "_${'x'.repeat(9000)}") } }`);
    expect(errors).toMatchObject([
      { message: expect.stringMatching(/^The meta key "_x{254}" is not/), extensions: { code: 'FORBIDDEN' } },
    ]);
  });

  it.each([
    ['', [{ line: 1, column: 3 }]],
    ['#\n'.repeat(501), undefined],
    [' '.repeat(20_001), undefined],
  ])('has its errors located only while it is short, case %#', async (padding, locations) => {
    const { errors } = await (await open()).run(`${padding}{ nothing }`);
    expect(errors.map((error) => error.locations)).toEqual([locations]);
  });

  it('gets its first 1,000 errors, and null for the rest', async () => {
    const fields = repeat(1050, (n) => `a${n}: meta(key: "_x")`);
    const { data, errors } = await (await open({ maxAliases: 2000 })).run(
      `{ post(slug: "a") { ${fields} } }`,
    );
    expect(errors.at(-1).path).toEqual(['post', 'a999']);
    expect(Object.values(data.post)).toEqual(Array(1050).fill(null));
  });

  it('passes once its limit is raised', async () => {
    expect((await (await open({ maxCost: 1e10 })).run(`{ ${nested(1000)} }`)).errors).toBeUndefined();
  });

  it('is cut off when its body has no stated length', async () => {
    const site = await open({ maxBodySize: 100 });
    const init = () => ({
      method: 'POST',
      duplex: 'half',
      headers: { 'content-type': 'application/json' },
      body: new Blob(['x'.repeat(101)]).stream(),
    });
    const responses = [
      await fetch(await site.listen(), init()),
      await site.gateway.fetch(new Request('http://localhost/', init())),
    ];
    expect(responses.map((response) => response.status)).toEqual([413, 413]);
  });
});
