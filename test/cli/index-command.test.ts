import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { markdown, tempFolder } from '../support/site.ts';

describe('postmeta index', () => {
  it("writes each type's manifest, and names it", async () => {
    const folder = tempFolder({
      'recipes/pie.md': markdown({ title: 'Pie', servings: 6 }),
      'pages/about.md': '# About',
    });
    const { code, stdout } = await runCli(['index', folder]);

    expect(code).toBe(0);
    expect(stdout.trimEnd().split('\n').sort()).toEqual([
      'pages/_index.json: 1 post',
      'recipes/_index.json: 1 post',
    ]);
    expect(JSON.parse(readFileSync(join(folder, 'recipes/_index.json'), 'utf8'))).toMatchObject([
      { file: 'pie.md', title: 'Pie', servings: 6 },
    ]);
  });

  it('says so when there is nothing to index', async () => {
    expect(await runCli(['index', tempFolder()])).toEqual({
      code: 0,
      stdout: 'There are no Markdown files to index.\n',
      stderr: '',
    });
  });
});
