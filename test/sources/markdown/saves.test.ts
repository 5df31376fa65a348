import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runCli } from '../../support/cli.ts';
import { fileId, mutate, mutationError } from '../../support/mutations.ts';
import { openSite, tempFolder } from '../../support/site.ts';

const id = fileId('post/a');
const OLD = '---\ndraft: true\nviews: 0\n---\nOld text.\n';
const NEW = '---\ndraft: true\nviews: 0\n---\nNew text, which is a good deal longer.\nIts end.\n';
const HOLDERS = [
  ['a.md', id, 'Post'],
  ['_users/ann.md', btoa('user:file/ann'), 'User'],
];
const textOf = (path) => fs.readFileSync(path, 'utf8');

/** Empties the file at once, and then writes `NEW` in pieces that end at these offsets. */
async function saveInPlace(path, cuts, pauseMs) {
  const descriptor = fs.openSync(path, 'w');
  let start = 0;
  for (const end of [...cuts, NEW.length]) {
    fs.writeSync(descriptor, NEW.slice(start, end));
    start = end;
    if (end < NEW.length) await sleep(pauseMs);
  }
  fs.closeSync(descriptor);
}

describe.each(HOLDERS)('a write to %s', (file, id, kind) => {
  const update = (site, value = 1) => mutate(site, 'update', { id, key: 'views', value }, kind);

  it.each([[[0]], [[2, 35]], [[45, 60]]])('waits for a save that pauses after %j bytes', async (cuts) => {
    const site = await openSite({ [file]: OLD });
    const path = join(site.folder, file);
    await Promise.all([saveInPlace(path, cuts, 250), update(site)]);
    expect(textOf(path)).toBe(NEW.replace('0', '1'));
  });

  it('is refused while the file stays half saved', async () => {
    const site = await openSite({ [file]: OLD }, { watch: false });
    for (const text of ['', '--']) {
      site.write({ [file]: text });
      const { code } = await mutationError(site, 'update', { id, key: 'views', value: 1 }, kind);
      expect([code, textOf(join(site.folder, file))]).toEqual(['WRITE_REFUSED', text]);
    }
  });

  it('keeps a save into the file that it replaced, piece by piece', async () => {
    const site = await openSite({ [file]: OLD });
    const path = join(site.folder, file);
    const descriptor = fs.openSync(path, 'r+');
    await update(site, 7);
    await update(site, 8);
    fs.ftruncateSync(descriptor);
    fs.writeSync(descriptor, NEW.slice(0, 40));
    const waiting = update(site);
    await sleep(200);
    fs.writeSync(descriptor, NEW.slice(40));
    fs.closeSync(descriptor);
    await waiting;
    expect(textOf(path)).toBe(NEW.replace('0', '1'));
    expect(site.logs).toContainEqual(expect.stringContaining('The save was kept'));
  });
});

describe('a save that begins between the last look and the rename', () => {
  it('is kept, even by a gateway that closes at once', async () => {
    const site = await openSite({ 'a.md': OLD }, { watch: false });
    const path = join(site.folder, 'a.md');
    const rename = fs.renameSync;
    let saving: Promise<void>;
    const spy = vi.spyOn(fs, 'renameSync').mockImplementationOnce((from, to) => {
      saving = saveInPlace(path, [0], 300);
      rename(from, to);
    });
    onTestFinished(() => spy.mockRestore());
    await mutate(site, 'increment', { id, key: 'views' });
    await Promise.all([site.gateway.close(), saving]);
    expect([fs.readdirSync(site.folder), textOf(path)]).toEqual([['a.md'], NEW]);
  });

  it('is put aside when the file has been saved again', async () => {
    const site = await openSite({ 'a.md': OLD }, { watch: false });
    const descriptor = fs.openSync(join(site.folder, 'a.md'), 'r+');
    await mutate(site, 'increment', { id, key: 'views' });
    site.write({ 'a.md': 'Newest.\n' });
    fs.writeSync(descriptor, NEW);
    fs.closeSync(descriptor);
    await site.gateway.close();
    const names = fs.readdirSync(site.folder).sort();
    expect(names.map((name) => textOf(join(site.folder, name)))).toEqual([NEW, 'Newest.\n']);
    expect(site.logs).toEqual([expect.stringContaining(names[0])]);
  });
});

it('a command that never saw the file whole waits for its save', async () => {
  const folder = tempFolder({ 'a.md': OLD });
  const path = join(folder, 'a.md');
  const cuts = Array.from({ length: 30 }, (_, index) => 32 + index);
  const [, { code }] = await Promise.all([
    saveInPlace(path, cuts, 100),
    runCli(['post', 'meta', 'update', 'a', 'views', '1', '--content', folder]),
  ]);
  expect([code, textOf(path)]).toEqual([0, expect.stringMatching(/views: "?1"?\n---\nNew .*\nIts end.\n$/)]);
});

it('a user whose last key was deleted can be written to again', async () => {
  const site = await openSite({ 'a.md': '---\nauthor: Ann\n---\nText.\n' });
  const args = { id: btoa('user:file/ann'), key: 'city' };
  await mutate(site, 'add', { ...args, value: 'Oslo' }, 'User');
  await mutate(site, 'delete', args, 'User');
  await mutate(site, 'add', { ...args, value: 'Bergen' }, 'User');
  expect(textOf(join(site.folder, '_users/ann.md'))).toContain('city: Bergen');
});
