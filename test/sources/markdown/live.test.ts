import { execFileSync } from 'node:child_process';
import fs, { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { describeWithProgram } from '../../support/programs.ts';
import { markdown, openSite, tempFolder, writeFiles } from '../../support/site.ts';
import { fieldByPath, problemsOf } from './posts.ts';

const titled = (title, body?) => markdown({ title }, body);
const titlesOf = (site) => expect.poll(() => fieldByPath(site, 'title'));
const move = (folder, from, to) => renameSync(join(folder, from), join(folder, to));

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('a running gateway', () => {
  it('serves an added file, even in a folder that began empty', async () => {
    const site = await openSite();
    site.write({ 'a.md': titled('A') });
    await titlesOf(site).toEqual({ 'a.md': 'A' });
  });

  it("serves an edited file's meta and body", async () => {
    const site = await openSite({ 'posts/a.md': markdown({ servings: 8 }, 'Old') });
    const read = async () => (await site.data('{ post(slug: "a") { allMeta content } }')).post;
    expect(await read()).toEqual({ allMeta: { servings: [8] }, content: '<p>Old</p>\n' });
    site.write({ 'posts/a.md': markdown({ servings: 9 }, 'New') });
    await expect.poll(read).toEqual({ allMeta: { servings: [9] }, content: '<p>New</p>\n' });
  });

  it('follows a renamed file, and forgets its old slug', async () => {
    const site = await openSite({ 'posts/a.md': titled('A') });
    const read = () => site.data('{ a: post(slug: "a") { title } b: post(slug: "b") { title } }');
    expect(await read()).toEqual({ a: { title: 'A' }, b: null });
    move(site.folder, 'posts/a.md', 'posts/b.md');
    await expect.poll(read).toEqual({ a: null, b: { title: 'A' } });
  });

  it('forgets a deleted file and a deleted folder', async () => {
    const site = await openSite({ 'a.md': titled('A'), 'b.md': titled('B'), 'docs/x/c.md': titled('C') });
    rmSync(join(site.folder, 'a.md'));
    rmSync(join(site.folder, 'docs'), { recursive: true });
    await titlesOf(site).toEqual({ 'b.md': 'B' });
  });

  it('follows one save-by-rename after another', async () => {
    const site = await openSite({ 'posts/a.md': titled('0') });
    for (const title of ['1', '2', '3']) {
      site.write({ 'posts/a.md.tmp': titled(title) });
      move(site.folder, 'posts/a.md.tmp', 'posts/a.md');
      await titlesOf(site).toEqual({ 'posts/a.md': title });
    }
  });

  it('watches a new nested folder, also after it is renamed or made again', async () => {
    const site = await openSite();
    site.write({ 'docs/x/y/a.md': titled('A') });
    await titlesOf(site).toEqual({ 'docs/x/y/a.md': 'A' });
    move(site.folder, 'docs/x', 'docs/w');
    await titlesOf(site).toEqual({ 'docs/w/y/a.md': 'A' });
    site.write({ 'docs/w/y/a.md': titled('B') });
    await titlesOf(site).toEqual({ 'docs/w/y/a.md': 'B' });
    rmSync(join(site.folder, 'docs'), { recursive: true });
    for (const title of ['C', 'D']) {
      site.write({ 'docs/w/y/a.md': titled(title) });
      await titlesOf(site).toEqual({ 'docs/w/y/a.md': title });
    }
  });

  it('turns a bundle into a type when it gains a second file, and back', async () => {
    const site = await openSite({ 'trip/index.md': titled('Trip') });
    const types = () => expect.poll(() => fieldByPath(site, 'postType'));
    site.write({ 'trip/day.md': titled('Day') });
    await types().toEqual({ 'trip/index.md': 'trip', 'trip/day.md': 'trip' });
    rmSync(join(site.folder, 'trip/day.md'));
    await types().toEqual({ 'trip/index.md': 'post' });
  });

  it("follows an edit to a link's target and to a profile", async () => {
    const site = await openSite({ 'posts/a.md': markdown({ title: 'A', author: 'ann' }) });
    symlinkSync('a.md', join(site.folder, 'posts/b.md'));
    await titlesOf(site).toEqual({ 'posts/a.md': 'A', 'posts/b.md': 'A' });
    site.write({ 'posts/a.md': markdown({ author: 'ann' }), '_users/ann.md': markdown({ name: 'Ann Lee' }) });
    await expect
      .poll(() => site.data('{ post(slug: "b") { title author { node { name } } } }'))
      .toEqual({ post: { title: null, author: { node: { name: 'Ann Lee' } } } });
  });

  it("follows a swap of the content folder's symlink, and then watches the new folder", async () => {
    const folder = tempFolder({ 'one/a.md': titled('One'), 'one/b.md': '', 'two/a.md': titled('Two') });
    symlinkSync('one', join(folder, 'current'));
    const site = await openSite({}, { content: join(folder, 'current') });
    symlinkSync('two', join(folder, 'next'));
    move(folder, 'next', 'current');
    await titlesOf(site).toEqual({ 'a.md': 'Two' });
    writeFiles(folder, { 'two/a.md': titled('Three') });
    await titlesOf(site).toEqual({ 'a.md': 'Three' });
  });

  it('recovers when the content folder is deleted and made again', async () => {
    const site = await openSite({ 'a.md': titled('A') });
    rmSync(site.folder, { recursive: true });
    await titlesOf(site).toEqual({});
    mkdirSync(site.folder);
    site.write({ 'b.md': titled('B') });
    await titlesOf(site).toEqual({ 'b.md': 'B' });
  });

  it('shows a scheduled post when its time comes, with no change on disk', async () => {
    vi.setSystemTime('2030-01-01T11:59:59Z');
    const site = await openSite({ 'a.md': markdown({ date: '2030-01-01 12:00:00' }) });
    const read = () => site.data('{ post(slug: "a") { status } posts { totalCount } }');
    expect(await read()).toEqual({ post: null, posts: { totalCount: 0 } });
    vi.setSystemTime('2030-01-01T12:00:00Z');
    expect(await read()).toEqual({ post: { status: 'publish' }, posts: { totalCount: 1 } });
  });

  it('reports a file that breaks, serves the rest, and serves it again once mended', async () => {
    const site = await openSite({ 'a.md': titled('A'), 'b.md': titled('B') });
    site.write({ 'a.md': '+++\ntitle = = "A"\n+++\n' });
    await titlesOf(site).toEqual({ 'b.md': 'B' });
    expect(await problemsOf(site)).toEqual([expect.stringMatching(/^a\.md: /)]);
    expect(site.logs).toEqual([expect.stringContaining('a.md:2')]);
    site.write({ 'a.md': titled('Mended') });
    await titlesOf(site).toEqual({ 'a.md': 'Mended', 'b.md': 'B' });
    expect(await problemsOf(site)).toEqual([]);
  });

  it('never gives a visitor the body of a file that has just become a draft', async () => {
    const site = await openSite({ 'a.md': titled('A') }, { watch: false });
    site.write({ 'a.md': markdown({ status: 'draft' }, 'Secret') });
    expect(await site.data('{ post(slug: "a") { content } }')).toEqual({ post: { content: null } });
  });
});

describe('polling', () => {
  it('finds added, edited and deleted files with no file events', async () => {
    const watch = vi.spyOn(fs, 'watch');
    const site = await openSite({ 'a.md': titled('A'), 'b.md': titled('B') }, { poll: true });
    site.write({ 'a.md': titled('Z'), 'docs/c.md': titled('C') });
    rmSync(join(site.folder, 'b.md'));
    await titlesOf(site).toEqual({ 'a.md': 'Z', 'docs/c.md': 'C' });
    expect(watch).not.toHaveBeenCalled();
  });

  it("finds an edit of the same size within one tick of the file system's clock", async () => {
    const ctimeMs = Date.now();
    vi.setSystemTime(ctimeMs);
    for (const name of ['statSync', 'fstatSync']) {
      const real = fs[name];
      vi.spyOn(fs, name).mockImplementation((...args) => Object.assign(real(...args), { ctimeMs }));
    }
    const site = await openSite({ 'a.md': titled('A') }, { poll: true });
    site.write({ 'a.md': titled('B') });
    await titlesOf(site).toEqual({ 'a.md': 'B' });
  });

  it('takes over when the system has no watches left', async () => {
    vi.spyOn(fs, 'watch').mockImplementation(() => {
      throw Object.assign(new Error('no watches'), { code: 'ENOSPC' });
    });
    const site = await openSite({ 'a.md': titled('A') });
    site.write({ 'a.md': titled('Edited') });
    await titlesOf(site).toEqual({ 'a.md': 'Edited' });
    expect(site.logs).toEqual(['The content folder cannot be watched (ENOSPC), so it is polled instead.']);
  });
});

describeWithProgram('a git checkout', ['git'], (program) => {
  it('of thousands of files shows in full, there and back', async () => {
    const content = tempFolder();
    const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
    const git = (...args) => execFileSync(program, args, { cwd: content, env, stdio: 'pipe' });
    const commit = (tag, start) => {
      const numbers = Array.from({ length: 3000 }, (_, index) => start + index);
      const paths = numbers.map((number) => `posts/${Math.floor(number / 200)}/${number}.md`);
      rmSync(join(content, 'posts'), { recursive: true, force: true });
      writeFiles(content, Object.fromEntries(paths.map((path) => [path, titled(tag)])));
      git('add', '.');
      git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-qm', tag);
      git('tag', tag);
      return Object.fromEntries(paths.map((path) => [path, tag]));
    };
    git('init');
    const versions = { one: commit('one', 0), two: commit('two', 1000) };
    const site = await openSite({}, { content });
    for (const tag of ['one', 'two']) {
      git('checkout', '-q', tag);
      await expect.poll(() => fieldByPath(site, 'title'), { interval: 300 }).toEqual(versions[tag]);
    }
    expect(await problemsOf(site)).toEqual([]);
  });
});
