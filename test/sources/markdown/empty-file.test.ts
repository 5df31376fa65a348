import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MetaWriter } from '../../../src/sources/markdown/meta-writer.ts';
import { tempFolder } from '../../support/site.ts';
import { OPTIONS } from './document/read.ts';

it.each([
  ['_users/ann.md', 70, 'written', '---\n# Added by postmeta\nk: 1\n---\n'],
  ['_users/ann.md', 30, 'WRITE_REFUSED', ''],
  ['a.md', 70, 'WRITE_REFUSED', ''],
])('a write to %s, empty for %i seconds, is %s', async (path, age, outcome, text) => {
  const root = tempFolder({ [path]: '' });
  const time = Date.now() / 1000 - age;
  utimesSync(join(root, path), time, time);
  const writer = new MetaWriter({ ...OPTIONS, maxFileSize: 1000, logger: console });
  // Asked for long ago, so that a refusal comes at once.
  const write = {
    key: 'k',
    editRows: () => ({ replaced: new Map(), removed: new Set(), added: [1] }),
    askedAt: performance.now() - 5000,
  };
  const writing = path.startsWith('_users')
    ? writer.writeUser(root, path, write)
    : writer.writePost(root, { sourcePath: path, checksum: 0 }, write);
  expect(await writing.then(() => 'written').catch((error) => error.extensions?.code ?? error)).toBe(outcome);
  await writer.close();
  expect(readFileSync(join(root, path), 'utf8')).toBe(text);
});
