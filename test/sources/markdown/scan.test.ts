import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scanFiles } from '../../../src/sources/markdown/scan/scan-files.ts';
import { ROOT, runNode } from '../../support/cli.ts';
import { markdown, tempFolder, writeFiles } from '../../support/site.ts';

const OPTIONS = { timeZone: 'Asia/Tokyo', publicStatuses: ['review'], maxFileSize: 1000 };
const BUILT = join(ROOT, 'dist/sources/markdown/scan');

/** Runs a script that has the `ScanThread` of this file, and gives what it prints. */
async function withThreadOf(file, script) {
  const head = `import { ScanThread } from '${pathToFileURL(file)}'; const options = ${JSON.stringify(OPTIONS)};`;
  const { stdout, stderr } = await runNode(['--input-type=module', '-e', head + script]);
  expect(stderr).toBe('');
  return stdout;
}

describe('a scanning thread', () => {
  it('starts, and finds what the main thread does under the same options', async () => {
    const root = tempFolder({
      'a.md': markdown({ status: 'review', date: '2020-01-01 10:00:00', n: [1] }),
      'large.md': 'x'.repeat(1001),
    });
    const printed = await withThreadOf(
      join(BUILT, 'scan-thread.js'),
      `const { examine } = await import('${pathToFileURL(join(BUILT, 'examine.js'))}');
      const [root, tasks] = [${JSON.stringify(root)}, [['a.md'], ['large.md']]];
      const thread = new ScanThread(root, options);
      console.log('[' + await thread.examine(tasks) + ',' + examine(root, tasks, options) + ',' + thread.hasRoom + ']');
      thread.stop();`,
    );
    const [there, here, hasRoom] = JSON.parse(printed);
    expect([there.verdicts, hasRoom]).toEqual([['read', 'left'], true]);
    expect(there.read[0].at(-1)).toEqual(here.read[0].at(-1));
  });

  it("does not run an application's own worker.js beside a bundle", async () => {
    const folder = tempFolder({
      'bundle.mjs': fs.readFileSync(join(BUILT, 'scan-thread.js')),
      'worker.js': "console.log('Sending the newsletter');",
    });
    const script = "console.log(new ScanThread('/', options).hasRoom);";
    expect(await withThreadOf(join(folder, 'bundle.mjs'), script)).toBe('false\n');
  });
});

it('sees an edit between two builds of an image whose files have a made-up change time', async () => {
  for (const name of ['statSync', 'fstatSync'] as const) {
    const real = fs[name];
    const spy = vi.spyOn(fs, name).mockImplementation((file) => Object.assign(real(file), { ctimeMs: 1000 }));
    onTestFinished(() => spy.mockRestore());
  }
  const root = tempFolder({ 'a.md': '---\ndraft: false\n---\n' });
  const scan = async (earlier) => {
    const files = [];
    const take = (some) => files.push(...some);
    await scanFiles({ root, paths: ['a.md'], includes: () => true, earlier, options: OPTIONS, take });
    return files;
  };
  const before = await scan([]);
  writeFiles(root, { 'a.md': '---\ndraft: true \n---\n' });
  const after = await scan([before]);
  expect([before[0].value.status, after[0].value.status]).toEqual(['publish', 'draft']);
});
