import { describe, expect, it } from 'vitest';
import { slugsOf } from '../support/seed.ts';
import { READ_TOKEN } from '../support/site.ts';
import { openTyped } from './support.ts';

async function read(declared, frontmatter, selection = '') {
  const site = await openTyped(
    { a: frontmatter },
    `g:\n  postTypes: [any]\n  fields:\n    k: { ${declared} }`,
    { timeZone: 'Europe/Paris' },
  );
  return site.run(`{ post(slug: "a") { g { k ${selection} } } }`);
}

describe('a typed field', () => {
  it.each([
    ['type: string', 8, '8'],
    ['type: integer', '8', 8],
    ['type: integer', '', null],
    ['type: number', '9.50', 9.5],
    ['type: boolean', 'Yes', true],
    ['type: boolean', '1', true],
    ['type: boolean', 0, false],
    ['type: date', 20250214, '2025-02-14'],
    ['type: date', '14 February 2025', '2025-02-14'],
    ['type: datetime', '2025-02-14 19:30', '2025-02-14T19:30:00'],
    ['type: datetime', '2025-02-14T19:30:00Z', '2025-02-14T20:30:00'],
    ['type: enum, choices: [gluten-free, 2]', 2, '2'],
    ['type: url', '/about/', '/about/'],
    ['type: link', { title: '', url: '', target: '' }, null, '{ url }'],
    ['type: json', { a: [1] }, { a: [1] }],
    ['type: integer, list: true', ['1', 2], [1, 2]],
    ['type: string, list: true', 'one', ['one']],
    ['type: link', 'https://example.com', { url: 'https://example.com', title: null }, '{ url title }'],
    [
      'type: image',
      { src: 'cake.jpg', alt: 'Cake' },
      { sourceUrl: 'cake.jpg', altText: 'Cake' },
      '{ sourceUrl altText }',
    ],
    [
      'type: group, list: true, fields: { n: { type: integer, default: 1 } }',
      [{ n: '5' }, {}],
      [{ n: 5 }, { n: 1 }],
      '{ n }',
    ],
  ])('with %s reads %j as %j', async (declared, k, expected, selection) => {
    expect(await read(declared, { k }, selection)).toEqual({ data: { post: { g: { k: expected } } } });
  });

  it.each([
    ['type: integer', 1.5],
    ['type: integer', 2 ** 31],
    ['type: integer, max: 5', 6],
    ['type: string', ['a']],
    ['type: boolean', 'maybe'],
    ['type: boolean', { a: 1 }],
    ['type: boolean', []],
    ['type: date', ['2025-02-14']],
    ['type: date', '2025-02-30'],
    ['type: enum, choices: [a]', 'A'],
    ['type: url', 'javascript:alert(1)'],
    ['type: number, list: true', [1, 'two']],
  ])('with %s refuses %j, and names the post and the key', async (declared, k) => {
    expect(await read(declared, { k })).toMatchObject({
      data: { post: { g: { k: null } } },
      errors: [
        {
          message: expect.stringMatching(/^In the post "a" \(a\.md\), "k(\[1\])?" must be /),
          extensions: { code: 'INVALID_FIELD' },
        },
      ],
    });
  });

  it('reads the rows of a repeater, and a bad one spoils only itself', async () => {
    const declared =
      'type: group, list: true, fields: { n: { type: integer }, in: { type: group, fields: { t: { type: string } } } }';
    const { data, errors } = await read(
      declared,
      { k: '2', k_0_n: '1', k_0_in_t: 'x', k_1_n: 'many' },
      '{ n in { t } }',
    );
    expect(data.post.g.k).toEqual([
      { n: 1, in: { t: 'x' } },
      { n: null, in: null },
    ]);
    expect(errors).toMatchObject([{ message: expect.stringContaining('"k_1_n"') }]);
  });
});

describe('a registered key', () => {
  const POSTS = {
    'recipes/cake': {
      date: '2020-01-03',
      prep_time: '1 h',
      _price: '4.5',
      supplier: 'Acme',
      goes_with: ['secret', 'soup', 'gone', -3269790475],
      vegan: 'yes',
      tested_on: '3 March 2026',
      other: [1],
    },
    'recipes/soup': { date: '2020-01-02', servings: '10', vegan: true, tested_on: 20251201 },
    'recipes/chocolate-cake': { date: '2020-01-01', servings: 9, vegan: 'no' },
    'recipes/secret': { status: 'draft' },
    'posts/news': { _price: 99, supplier: 'Open' },
  };
  const codes = ({ errors }) => errors?.map((error) => error.extensions.code);

  it('is null on other types, and has its default in meta and field alone', async () => {
    const site = await openTyped(POSTS);
    const fields =
      'recipeFields { prepTime servings price } one: meta(key: "servings", single: true) rows: meta(key: "servings") hasMeta(key: "servings") field(name: "servings")';
    const { cake, news } = await site.data(
      `{ cake: post(slug: "cake") { ${fields} allMeta } news: post(slug: "news") { ${fields} } }`,
    );
    expect(cake).toMatchObject({
      recipeFields: { prepTime: '1 h', servings: 4, price: 4.5 },
      one: 4,
      rows: [4],
      hasMeta: false,
      field: 4,
    });
    expect(Object.keys(cake.allMeta)).toEqual([
      'prep_time',
      '_price',
      'goes_with',
      'vegan',
      'tested_on',
      'other',
    ]);
    expect(news).toEqual({ recipeFields: null, one: '', rows: [], hasMeta: false, field: null });
  });

  it('comes from field by its key or its name, and any other key as it is', async () => {
    const { post } = await (await openTyped(POSTS)).data(
      '{ post(slug: "cake") { a: field(name: "_price") b: field(name: "price") c: field(name: "other") } }',
    );
    expect(post).toEqual({ a: 4.5, b: 4.5, c: [1] });
  });

  it('does not hide, by its name, a key that nobody registered', async () => {
    const site = await openTyped({ 'recipes/a': { _price: 4.5, price: 'Ask' } });
    expect(await site.data('{ post(slug: "a") { field(name: "price") } }')).toEqual({
      post: { field: 'Ask' },
    });
  });

  it('opens no rows of a group that meta would refuse', async () => {
    const yaml =
      'g: { postTypes: [any], fields: { _k: { type: group, fields: { a: { type: string }, b: { type: string } } } } }';
    const site = await openTyped({ a: { _k_a: 'open', _k_b: 'secret' } }, yaml, { expose: ['_k', '_k_a'] });
    const result = await site.run('{ post(slug: "a") { g { k { a b } } field(name: "_k") } }');
    expect(result.data.post).toEqual({ g: { k: { a: 'open', b: null } }, field: { a: 'open', b: null } });
    expect(codes(result)).toEqual(['FORBIDDEN']);
  });

  it('leads only to posts that the caller may see', async () => {
    const site = await openTyped(POSTS);
    const slugs = async (token?) =>
      (
        await site.data('{ post(slug: "cake") { recipeFields { goesWith { slug } } } }', {}, token)
      ).post.recipeFields.goesWith.map(({ slug }) => slug);
    expect([await slugs(), await slugs(READ_TOKEN)]).toEqual([
      ['soup', 'chocolate-cake'],
      ['secret', 'soup', 'chocolate-cake'],
    ]);
  });

  it.each([
    'post(slug: "cake") { recipeFields { supplier } }',
    'post(slug: "cake") { field(name: "supplier") }',
    'post(slug: "cake") { meta(key: "supplier") }',
    'post(slug: "news") { meta(key: "_price") }',
    'posts(where: { postType: "any", metaQuery: { key: "supplier" } }) { totalCount }',
    'posts(where: { postType: "any" }) { metaFacet(key: "_price") { value } }',
  ])('is public or hidden on its own types only: %s', async (field) => {
    const site = await openTyped(POSTS, undefined, { expose: ['supplier'] });
    expect(codes(await site.run(`{ ${field} }`))).toEqual(['FORBIDDEN']);
    expect(codes(await site.run(`{ ${field} }`, {}, READ_TOKEN))).toBeUndefined();
  });

  it.each([
    [{ metaQuery: { key: 'servings', value: '9', compare: 'GREATER_THAN' } }, ['soup']],
    [{ metaQuery: { key: 'servings', value: '9', compare: 'GREATER_THAN', type: 'CHAR' } }, []],
    [{ metaQuery: { key: 'vegan', value: true } }, ['cake', 'soup']],
    [{ metaQuery: { key: '_price', value: '4.50' } }, ['cake']],
    [{ orderby: { field: 'META', metaKey: 'tested_on', order: 'ASC' } }, ['soup', 'cake', 'chocolate-cake']],
  ])('is compared as its type in %j', async (where, slugs) => {
    expect(await slugsOf(await openTyped(POSTS), { postType: ['recipes'], ...where })).toEqual(slugs);
  });
});
