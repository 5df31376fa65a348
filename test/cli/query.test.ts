import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { markdown, tempFolder } from '../support/site.ts';

async function query(args, options?) {
  const { code, stdout, stderr } = await runCli(['query', ...args], options);
  return { code, result: JSON.parse(stdout), stderr };
}

describe('postmeta query', () => {
  it("answers with the sample site's meta", async () => {
    const cake =
      '{ post(slug: "chocolate-cake") { databaseId meta(key: "servings", single: true) allMeta } }';
    const allMeta = { prep_time: ['30 minutes'], servings: [8], ingredients: [['Flour', 'Sugar', 'Cocoa']] };
    expect(await query([cake])).toEqual({
      code: 0,
      result: { data: { post: { databaseId: -3269790475, meta: 8, allMeta } } },
      stderr: '',
    });
  });

  it('takes standard input, variables and an operation name', async () => {
    const input = 'query A { __typename } query B($slug: String!) { post(slug: $slug) { title } }';
    const flags = ['--content', tempFolder({ 'a.md': '# Æble' }), '--operation-name', 'B'];
    const { result } = await query(['-', ...flags, '--variables', '{"slug":"a"}'], { input });
    expect(result).toEqual({ data: { post: { title: 'Æble' } } });
  });

  it('runs as a visitor unless it is given the token', async () => {
    const content = tempFolder({ 'a.md': markdown({ title: 'Soon', status: 'draft' }) });
    const env = { POSTMETA_CONTENT: content, POSTMETA_READ_TOKEN: 'secret' };
    const draft = '{ post(slug: "a") { title } }';
    expect((await query([draft], { env })).result.data).toEqual({ post: null });
    expect((await query([draft, '--token', 'secret'], { env })).result.data).toEqual({
      post: { title: 'Soon' },
    });
  });

  it('prints errors as JSON and exits 1', async () => {
    expect(await query(['{ nope }'])).toMatchObject({
      code: 1,
      result: { errors: [{ message: expect.stringContaining('Cannot query field "nope"') }] },
    });
  });

  it('keeps problems with files out of the JSON', async () => {
    const content = tempFolder({ 'good.md': '# Good', 'big.md': 'x'.repeat(2000) });
    expect(await query(['{ posts { totalCount } }', '--content', content, '--max-file-size', '1kb'])).toEqual(
      {
        code: 0,
        result: { data: { posts: { totalCount: 1 } } },
        stderr: expect.stringContaining('big.md:1: error: '),
      },
    );
  });
});
