import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { declare, RECIPE_FIELDS } from '../fields/support.ts';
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
