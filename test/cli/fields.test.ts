import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { declare, openTyped, RECIPE_FIELDS } from '../fields/support.ts';
import { runCli } from '../support/cli.ts';
import { describeWithShared, unpackCorpus } from '../support/shared.ts';
import { markdown, tempFolder } from '../support/site.ts';

it('check gives the file and line of each value that does not fit', async () => {
  const folder = tempFolder({
    'recipes/a.md': '---\nprep_time: 1 h\ngoes_with: [b, gone]\ncustom_fields:\n  servings: many\n---\n',
    'recipes/b.md': '# B\n',
  });
  expect(await runCli(['check', folder, '--fields', declare(RECIPE_FIELDS)])).toMatchObject({
    code: 1,
    stdout: `recipes/a.md:3: error: "goes_with" refers to the post "gone", which does not exist
recipes/a.md:5: error: "servings" must be a whole number that fits in 32 bits, but is "many"
recipes/b.md:1: error: "prep_time" is required
2 posts, 3 errors and 0 warnings.
`,
  });
});

it("check reports every fault in a group once, at its own row's line", async () => {
  const folder = tempFolder({
    'a.md': '---\nsteps: 2\nsteps_0_n: x\nsteps_1_see: gone\n---\n',
    'b.md': '---\ntitle: B\nsteps: [{ n: x }, { n: y }]\n---\n',
  });
  const group =
    '{ postTypes: [any], fields: { steps: { type: group, list: true, fields: { n: { type: number }, see: { type: post } } } } }';
  expect((await runCli(['check', folder, '--fields', declare(`g: ${group}\nh: ${group}`)])).stdout).toBe(
    `a.md:3: error: "steps_0_n" must be a number, but is "x"
a.md:4: error: "steps_1_see" refers to the post "gone", which does not exist
b.md:3: error: "steps[0].n" must be a number, but is "x"
b.md:3: error: "steps[1].n" must be a number, but is "y"
2 posts, 4 errors and 0 warnings.
`,
  );
});

it('the sample site fits schema/fields.yaml, which is read unasked', async () => {
  expect(await runCli(['check', '--strict'])).toMatchObject({ code: 0 });
  expect((await runCli(['schema'])).stdout).toContain('difficulty: RecipeFieldsDifficulty');
});

async function inferAndCheck(folder, ...args) {
  const { stdout } = await runCli(['infer', folder, ...args]);
  expect(await runCli(['check', folder, '--strict', '--fields', declare(stdout)])).toMatchObject({
    code: 0,
    stderr: '',
  });
  return stdout;
}

describe('infer', () => {
  it.each([
    ['groups whose types would share a name', [{ a: { b: { c: 1 } }, a_b_: { c: 1 } }]],
    ['a key that reads as a row of a group', [{ size: { width: 1 } }, { size_width: '50%' }]],
    ['an empty item among objects', [{ l: [{ a: 1 }, '', null] }]],
    ['the reserved key inside an object', [{ g: { meta_rows: 1 } }]],
    [
      'keys that mean something to YAML or JavaScript',
      [{ '<<': 1, null: 1, 1: 1, 'a\nb': 1, constructor: { toString: 1 }, ['__proto__']: { a: 1 } }],
    ],
  ])('gives a declaration that passes with %s', async (_, posts) => {
    const folder = tempFolder(
      Object.fromEntries(posts.map((fields, index) => [`p${index}.md`, markdown(fields)])),
    );
    expect(await inferAndCheck(folder)).toContain('postFields:');
  });

  it('keeps a key hidden that no post has yet', async () => {
    const printed = await inferAndCheck(
      tempFolder({ 'recipes/a.md': markdown({ n: 1 }) }),
      '--fields',
      declare(RECIPE_FIELDS),
    );
    const site = await openTyped({ 'recipes/b': { n: 2, supplier: 'Acme' } }, printed);
    expect((await site.data('{ post(slug: "b") { allMeta } }')).post.allMeta).toEqual({ n: [2] });
  });

  it('finds types, notes conflicts, and makes nothing public', async () => {
    const folder = tempFolder({
      'recipes/a.md': markdown({
        n: 1,
        on: '2026-01-15',
        mixed: 1,
        l: 'x',
        g: { a_b: true },
        _secret: 'x',
        supplier: 'x',
        日本: 1,
        '<<x': 1,
        prep_time: 'x',
      }),
      'recipes/b.md': markdown({ n: 1.5, on: '', mixed: 'x', l: ['y'], odd: [[1]], prepTime: 'x' }),
    });
    const printed = await inferAndCheck(folder, '--fields', declare(RECIPE_FIELDS));
    expect(parse(printed).recipesFields).toMatchObject({
      postTypes: ['recipes'],
      fields: {
        n: { type: 'number' },
        on: { type: 'date' },
        mixed: { type: 'string' },
        l: { type: 'string', list: true },
        g: { type: 'group', fields: { a_b: { type: 'boolean' } } },
        odd: { type: 'json' },
        supplier: { type: 'string', public: false },
        日本: { type: 'integer', name: 'field' },
      },
    });
    expect(parse(printed).recipesFields.fields._secret).toEqual({ type: 'string' });
    expect(printed).toMatch(/# Conflict: .*1 integer value \(recipes\/a\.md\)/);
  });
});

describeWithShared('infer, on content that other people wrote,', 'corpora', () => {
  it.each(['wordpress-export', 'rust-blog', 'astro-docs', 'next-blog'])(
    'gives a declaration that %s passes',
    async (name) => {
      expect(await inferAndCheck(unpackCorpus(name))).toContain('postTypes:');
    },
  );
});
