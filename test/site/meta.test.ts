import { describe, expect, it } from 'vitest';
import { markdown, openSite } from '../support/site.ts';

const CAKE = `---
Title: Chocolate Cake
prep_time: "30 minutes"
servings: 8
note: ""
ingredients: [Flour, Sugar]
color: Red
custom_fields:
  servings: 99
  oven: fan
meta_rows:
  color: [Blue]
---
`;

async function ofCake(fields) {
  const site = await openSite({ 'recipes/chocolate-cake.md': CAKE });
  return (await site.data(`{ post(slug: "chocolate-cake") { ${fields} } }`)).post;
}

describe('meta', () => {
  it('gives the first row with single, and every row without', async () => {
    expect(await ofCake('one: meta(key: "color", single: true) all: meta(key: "color")')).toEqual({
      one: 'Red',
      all: ['Red', 'Blue'],
    });
  });

  it('keeps a list as one row', async () => {
    expect(await ofCake('one: meta(key: "ingredients", single: true) all: meta(key: "ingredients")')).toEqual(
      {
        one: ['Flour', 'Sugar'],
        all: [['Flour', 'Sugar']],
      },
    );
  });

  it.each(['absent', 'Servings', 'title', 'Title', 'constructor', 'meta_rows'])(
    'takes %s for an absent key',
    async (key) => {
      expect(
        await ofCake(
          `one: meta(key: "${key}", single: true) all: meta(key: "${key}") hasMeta(key: "${key}")`,
        ),
      ).toEqual({
        one: '',
        all: [],
        hasMeta: false,
      });
    },
  );

  it('tells an empty row from an absent key', async () => {
    expect(await ofCake('meta(key: "note") hasMeta(key: "note")')).toEqual({ meta: [''], hasMeta: true });
  });

  it('gives everything when no key is named, a top-level key winning over custom_fields', async () => {
    const all = {
      prep_time: ['30 minutes'],
      servings: [8],
      note: [''],
      ingredients: [['Flour', 'Sugar']],
      color: ['Red', 'Blue'],
      oven: ['fan'],
    };
    expect(await ofCake('allMeta none: meta empty: meta(key: "", single: true)')).toEqual({
      allMeta: all,
      none: all,
      empty: all,
    });
  });

  it('works on users, with or without a profile', async () => {
    const site = await openSite({
      '_users/nora.md': markdown({ name: 'Nora', city: 'Malmö' }),
      'a.md': markdown({ author: 'Sam Okafor' }),
    });
    const { users } = await site.data('{ users { nodes { slug meta(key: "city") hasMeta(key: "city") } } }');
    expect(users.nodes).toEqual([
      { slug: 'nora', meta: ['Malmö'], hasMeta: true },
      { slug: 'sam-okafor', meta: [], hasMeta: false },
    ]);
  });

  it('lists the keys of each type, counting posts and not rows', async () => {
    const site = await openSite({
      'recipes/a.md': markdown({ color: 'Red', meta_rows: { color: ['Blue'] } }),
      'recipes/b.md': markdown({ color: 'Red', servings: 2 }),
      'pages/c.md': markdown({}),
    });
    expect((await site.data('{ postTypes { name count metaKeys { key count } } }')).postTypes).toEqual([
      { name: 'page', count: 1, metaKeys: [] },
      {
        name: 'recipes',
        count: 2,
        metaKeys: [
          { key: 'color', count: 2 },
          { key: 'servings', count: 1 },
        ],
      },
    ]);
  });
});
