import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { tempFolder } from '../support/site.ts';

const BAD_DATE = '---\ntitle: Soup\ndate: some day\n---\n';
const BAD_YAML = '---\ntitle: Stew\n- what\n  : [\n---\n';

describe('postmeta check', () => {
  it('finds nothing wrong with the sample site', async () => {
    expect(await runCli(['check', '--strict'])).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^\d+ posts, 0 errors and 0 warnings\.\n$/),
      stderr: '',
    });
  });

  it('lists each problem by file and line, exits 1 on an error, and writes nothing', async () => {
    const folder = tempFolder({ 'soup.md': BAD_DATE, 'stew.md': BAD_YAML });
    const { code, stdout } = await runCli(['check', folder]);
    expect(stdout.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^soup\.md:3: warning: .*date/),
      expect.stringMatching(/^stew\.md:3: error: /),
      '1 post, 1 error and 1 warning.',
    ]);
    expect(code).toBe(1);
    expect(readdirSync(folder)).toEqual(['soup.md', 'stew.md']);
  });

  it('fails on a warning only with --strict', async () => {
    const folder = tempFolder({ 'soup.md': BAD_DATE });
    expect((await runCli(['check', folder])).code).toBe(0);
    expect((await runCli(['check', folder, '--strict'])).code).toBe(1);
  });

  it('prints JSON with --json', async () => {
    const { stdout } = await runCli(['check', tempFolder({ 'soup.md': BAD_DATE }), '--json']);
    expect(JSON.parse(stdout)).toEqual({
      posts: 1,
      problems: [{ file: 'soup.md', line: 3, severity: 'warning', message: expect.stringContaining('date') }],
    });
  });
});

it("check shows what it made of ACF's export, and still passes", async () => {
  const location = [[{ param: 'post_type', operator: '==', value: 'post' }]];
  const group = { key: 'group_a', title: 'A', location, fields: [{ name: 'hue', type: 'swatch' }] };
  const fields = tempFolder({ 'a.json': JSON.stringify(group) });
  const folder = tempFolder({ 'soup.md': 'Soup' });
  const { code, stdout, stderr } = await runCli(['check', folder, '--fields', fields, '--strict', '--json']);
  expect(stderr).toMatch(/^.*a\.json:1: "hue" is served as JSON.*\n$/);
  expect([code, JSON.parse(stdout)]).toEqual([0, { posts: 1, problems: [] }]);
});
