import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { markdown, tempFolder } from '../support/site.ts';

function open(fields = {}) {
  const folder = tempFolder({
    'recipes/chocolate-cake.md': markdown({ status: 'draft', author: 'nora', ...fields }),
    'recipes/_index.json': '[]',
  });
  return { folder, run: (args, input?) => runCli([...args, '--content', folder], { input }) };
}

describe('postmeta post meta', () => {
  it('adds, updates, gets and deletes, by a negative number or a slug', async () => {
    const { run, folder } = open();
    const meta = async (verb, ...args) => (await run(['post', 'meta', verb, '-3269790475', ...args])).stdout;
    expect(await meta('add', '_k', '007')).toBe('Success: Added custom field.\n');
    expect(await meta('add', '_k', '{"a":[1]}', '--format=json')).toMatch(/^Success/);
    expect(await meta('get', '_k', '--no-single', '--format=json')).toBe('["007",{"a":[1]}]\n');
    expect(await meta('delete', '_k', '007')).toBe('Success: Deleted custom field.\n');
    expect(await meta('get', '_k', '--format=yaml')).toBe('a:\n  - 1\n');
    await run(['post', 'meta', 'update', 'chocolate-cake', '_k'], 'from a pipe');
    expect(await meta('get', '_k')).toBe('from a pipe\n');
    expect(JSON.parse(readFileSync(join(folder, 'recipes/_index.json'), 'utf8'))).toMatchObject([
      { _k: 'from a pipe' },
    ]);
  });

  it.each([
    ['json', '[{"meta_key":"n","meta_value":-5},{"meta_key":"@sum","meta_value":"=1,\\"2\\""}]'],
    ['csv', 'meta_key,meta_value\nn,-5\n\'@sum,"\'=1,""2"""'],
    [
      'table',
      '+----------+------------+\n| meta_key | meta_value |\n+----------+------------+\n| n        | -5         |\n| @sum     | =1,"2"     |\n+----------+------------+',
    ],
  ])('lists as %s', async (format, printed) => {
    const { stdout } = await open({ n: -5, '@sum': '=1,"2"' }).run([
      'post',
      'meta',
      'list',
      '3269790475',
      '--fields=meta_key,meta_value',
      `--format=${format}`,
    ]);
    expect(stdout).toBe(`${printed}\n`);
  });

  it.each([
    [['--orderby=meta_key'], 'meta_key a b c'],
    [['--orderby=meta_value', '--unserialize'], 'meta_key c b a'],
    [['--order=desc'], 'meta_key c a b'],
    [['--format=count', '--keys=a,b'], '2'],
  ])('lists with %j', async (flags, printed) => {
    const { stdout } = await open({ b: 10, a: 'x', c: 9 }).run([
      'post',
      'meta',
      'list',
      'chocolate-cake',
      '--fields=meta_key',
      '--format=csv',
      ...flags,
    ]);
    expect(stdout.trim().replaceAll('\n', ' ')).toBe(printed);
  });

  it('deletes every key with --all, and no structural field', async () => {
    const { run, folder } = open({ a: 1, _b: [2] });
    expect((await run(['post', 'meta', 'delete', 'chocolate-cake', '--all'])).code).toBe(0);
    expect(readFileSync(join(folder, 'recipes/chocolate-cake.md'), 'utf8')).toBe(
      markdown({ status: 'draft', author: 'nora' }),
    );
  });

  it.each([
    [['delete', 'chocolate-cake'], 'either a key or --all'],
    [['delete', 'chocolate-cake', 'k', '--all'], 'either a key or --all'],
    [['get', 'nothing', 'k'], 'There is no post "nothing".'],
    [['get', 'chocolate-cake', 'k'], 'The post has no meta key "k".'],
    [['update', 'chocolate-cake', 'title', 'x'], 'structural'],
    [['add', 'chocolate-cake', 'k', '{', '--format=json'], 'The value is not JSON'],
    [['delete', 'chocolate-cake', 'k'], 'nothing was deleted'],
  ])('fails in one line for %j', async (args, message) => {
    const { code, stderr } = await open().run(['post', 'meta', ...args]);
    expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  });
});

it('postmeta user meta takes a login', async () => {
  const { run } = open();
  await run(['user', 'meta', 'update', 'nora', 'city', 'Leeds']);
  expect(JSON.parse((await run(['user', 'meta', 'list', 'nora', '--format=json'])).stdout)).toEqual([
    { user_id: expect.any(Number), meta_key: 'city', meta_value: 'Leeds' },
  ]);
});
