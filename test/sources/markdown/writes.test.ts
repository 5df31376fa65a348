import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openServer } from '../../support/cli.ts';
import { fileId, mutate, mutation, mutationError } from '../../support/mutations.ts';
import { seedFiles } from '../../support/seed.ts';
import { markdown, openSite, READ_TOKEN, tempFolder, WRITE_TOKEN } from '../../support/site.ts';
import { describeWrites } from '../suite/writes.ts';

describeWrites(seedFiles);

const id = fileId('post/a');
const FILE = '---\nviews: 0\nauthor: Nora L\n---\nBody\n';
const textOf = (folder, path = 'a.md') => fs.readFileSync(join(folder, path), 'utf8');
const serve = (folder) => openServer([folder], { env: { POSTMETA_WRITE_TOKEN: WRITE_TOKEN } });
const increment = (server) => server.run(mutation('increment'), { id, key: 'views' }, WRITE_TOKEN);

describe('a write to a file', () => {
  it('starts from the disk, and keeps the mode and the link', async () => {
    const folder = tempFolder({ '.store/real.md': FILE });
    fs.symlinkSync('.store/real.md', join(folder, 'a.md'));
    const site = await openSite({}, { content: folder, watch: false });
    fs.writeFileSync(join(folder, 'a.md'), FILE.replace('0', '41 # mine'));
    fs.chmodSync(join(folder, 'a.md'), 0o640);

    await mutate(site, 'increment', { id, key: 'views' });
    expect(textOf(folder, '.store/real.md')).toBe(FILE.replace('0', '42 # mine'));
    expect(fs.statSync(join(folder, 'a.md')).mode & 0o777).toBe(0o640);
    expect(fs.readdirSync(join(folder, '.store'))).toEqual(['real.md']);
  });

  it('keeps what a person saves while it is under way', async () => {
    const site = await openSite({ 'a.md': FILE }, { watch: false });
    await duringSync(site.folder, async () => site.write({ 'a.md': `${FILE}More\n` }));
    await mutate(site, 'increment', { id, key: 'views' });
    expect(textOf(site.folder)).toBe(`${FILE.replace('0', '1')}More\n`);
  });

  it('gives a user a file', async () => {
    const site = await openSite({ 'a.md': FILE }, { watch: false });
    const user = (await site.data('{ user(id: "nora-l", idType: SLUG) { id } }')).user;
    await mutate(site, 'add', { id: user.id, key: 'city', value: 'Malmö' }, 'User');
    expect(textOf(site.folder, '_users/nora-l.md')).toContain('\ncity: Malmö\n');
    expect((await site.data('{ users { nodes { name allMeta } } }')).users.nodes).toEqual([
      { name: 'Nora L', allMeta: { city: ['Malmö'] } },
    ]);
  });

  it('keeps every post of a long manifest', async () => {
    const paths = [...'abcdefghijklmnopq'].map((name) => `${name}.md`);
    const site = await openSite({
      ...Object.fromEntries(paths.map((path) => [path, FILE])),
      '_index.json': '[]',
    });
    await mutate(site, 'increment', { id, key: 'views' });
    await expect
      .poll(
        () =>
          JSON.parse(textOf(site.folder, '_index.json'))
            .map(({ file }) => file)
            .sort(),
        { timeout: 5000 },
      )
      .toEqual(paths);
  });

  it('updates a manifest afterwards, and makes none', async () => {
    const site = await openSite({ 'posts/a.md': FILE, 'posts/_index.json': '[]', 'pages/b.md': FILE });
    for (const target of [id, fileId('page/b')])
      await mutate(site, 'increment', { id: target, key: 'views' });
    await expect
      .poll(() => JSON.parse(textOf(site.folder, 'posts/_index.json')))
      .toMatchObject([{ file: 'a.md', views: 1 }]);
    expect(fs.readdirSync(join(site.folder, 'pages'))).toEqual(['b.md']);
  });
});

/** Runs `work` in place of the next flush of a file to disk. */
async function duringSync(folder, work) {
  const handle = await fs.promises.open(folder);
  const spy = vi.spyOn(Object.getPrototypeOf(handle), 'sync').mockImplementationOnce(work);
  onTestFinished(() => spy.mockRestore());
  await handle.close();
}

describe('a refused write', () => {
  it.each([
    ['NOT_FOUND', { id: fileId('post/b') }],
    ['BAD_USER_INPUT', { key: 'Title' }],
    ['BAD_USER_INPUT', { key: 'meta_rows' }],
    ['BAD_USER_INPUT', { key: '' }],
    ['BAD_USER_INPUT', { value: 'é'.repeat(2 ** 19 + 1) }],
    ['READ_ONLY', { id: fileId('notes/listed') }],
  ])('is %s, case %#', async (code, args) => {
    const site = await openSite({ 'a.md': FILE, 'notes/_index.json': '[{"file":"listed.md"}]' });
    expect(await mutationError(site, 'update', { id, key: 'k', value: 1, ...args })).toMatchObject({ code });
    expect(textOf(site.folder)).toBe(FILE);
  });

  it.each([undefined, READ_TOKEN])('is FORBIDDEN with the token %s', async (token) => {
    const site = await openSite({ 'a.md': FILE });
    const { errors } = await site.run(mutation('increment'), { id, key: 'views' }, token);
    expect([errors[0].extensions.code, textOf(site.folder)]).toEqual(['FORBIDDEN', FILE]);
  });

  it('is NOT_FOUND when the file has become another post', async () => {
    const site = await openSite({ 'a.md': FILE }, { watch: false });
    site.write({ 'a.md': markdown({ slug: 'other' }) });
    expect(await mutationError(site, 'increment', { id, key: 'views' })).toMatchObject({ code: 'NOT_FOUND' });
  });

  it('is WRITE_REFUSED while an editor has emptied the file', async () => {
    const site = await openSite({ 'a.md': FILE }, { watch: false });
    site.write({ 'a.md': '' });
    expect(await mutationError(site, 'increment', { id, key: 'views' })).toMatchObject({
      code: 'WRITE_REFUSED',
    });
  });

  it.each(['.kept', 'nowhere'])('is WRITE_REFUSED when a link to %s has the name of the lock', async (to) => {
    const site = await openSite({ 'a.md': FILE, '.kept/notes.txt': 'Mine' }, { watch: false });
    fs.symlinkSync(to, join(site.folder, `.postmeta-${crc32('a.md').toString(16)}.lock`));
    const { code } = await mutationError(site, 'increment', { id, key: 'views' });
    expect([code, textOf(site.folder), textOf(site.folder, '.kept/notes.txt')]).toEqual([
      'WRITE_REFUSED',
      FILE,
      'Mine',
    ]);
  });

  it('is STORAGE_FULL when the disk is, and leaves nothing behind', async () => {
    const site = await openSite({ 'a.md': FILE });
    await duringSync(site.folder, () =>
      Promise.reject(Object.assign(new Error(site.folder), { code: 'ENOSPC' })),
    );
    expect(await mutationError(site, 'increment', { id, key: 'views' })).toEqual({
      code: 'STORAGE_FULL',
      message: '"a.md" cannot be written (ENOSPC): there is no room on the disk.',
    });
    expect([fs.readdirSync(site.folder), textOf(site.folder)]).toEqual([['a.md'], FILE]);
  });

  it('is READ_ONLY in a read-only folder', async () => {
    const folder = tempFolder({ 'a.md': FILE });
    // Root may write anywhere, so the server gives that up once it has loaded.
    const leaveRoot =
      'data:text/javascript,process.on("SIGHUP",()=>{if(!process.getuid())process.setuid(65534);console.log("left")})';
    const server = await openServer([folder], {
      env: { POSTMETA_WRITE_TOKEN: WRITE_TOKEN, NODE_OPTIONS: `--import=${encodeURI(leaveRoot)}` },
    });
    server.child.kill('SIGHUP');
    await expect.poll(() => server.output.stdout).toContain('left');
    fs.chmodSync(folder, 0o555);
    const { errors } = await increment(server).finally(() => fs.chmodSync(folder, 0o755));
    expect([errors[0].extensions.code, textOf(folder)]).toEqual(['READ_ONLY', FILE]);
  });
});

describe('real processes', () => {
  it('add 200 with 200 concurrent increments from two of them', async () => {
    const folder = tempFolder({ 'a.md': FILE });
    const servers = await Promise.all([serve(folder), serve(folder)]);
    const results = await Promise.all(
      Array.from({ length: 200 }, (_, index) => increment(servers[index % 2])),
    );
    expect(results.flatMap((result) => result.errors ?? [])).toEqual([]);
    expect([fs.readdirSync(folder), textOf(folder)]).toEqual([['a.md'], FILE.replace('0', '200')]);
  });

  it('leave a whole file and lose no acknowledged write when they are killed', async () => {
    const long = FILE + 'A line of the body.\n'.repeat(20_000);
    const folder = tempFolder({ 'a.md': long });
    for (const delay of [0, 3, 7, 12, 20, 33]) {
      const server = await serve(folder);
      let acknowledged = (await increment(server)).data.result.holder.single;
      const writing = (async () => {
        for (;;) acknowledged = (await increment(server)).data.result.holder.single;
      })().catch(() => {});
      await setTimeout(delay);
      await server.stop('SIGKILL');
      await writing;
      expect(
        [acknowledged, acknowledged + 1].some((views) => textOf(folder) === long.replace('0', views)),
      ).toBe(true);
    }
    await increment(await serve(folder));
    expect(fs.readdirSync(folder)).toEqual(['a.md']);
  });

  it('break the lock of a writer that hangs, which then starts again', async () => {
    const site = await openSite({ 'a.md': FILE });
    const server = await serve(site.folder);
    await duringSync(site.folder, () => increment(server));
    await mutate(site, 'increment', { id, key: 'views' });
    expect(textOf(site.folder)).toBe(FILE.replace('0', '2'));
  });
});
