import { lstatSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { markdown, openSite, tempFolder } from '../../support/site.ts';
import { fieldByPath, postsByPath, problemsOf } from './posts.ts';

const filesAt = (...paths) => Object.fromEntries(paths.map((path) => [path, 'Body.\n']));

describe("a file's path", () => {
  it.each([
    ['a.md', 'post', 'a', '/posts/a/'],
    ['posts/a.MD', 'post', 'a', '/posts/a/'],
    ['_posts/a.markdown', 'post', 'a', '/posts/a/'],
    ['pages/a.mdx', 'page', 'a', '/a/'],
    ['_pages/team/a.md', 'page', 'a', '/team/a/'],
    ['recipes/a.md', 'recipes', 'a', '/recipes/a/'],
    ['trip/index.md', 'post', 'trip', '/posts/trip/'],
    ['pages/index.md', 'page', 'pages', '/'],
    ['docs/guide/index.md', 'docs', 'guide', '/docs/guide/'],
    ['docs/guide/_index.md', 'docs', 'guide', '/docs/guide/'],
    ['posts/2020-05-06-a.md', 'post', 'a', '/posts/2020-05-06-a/'],
    ['posts/cafe\u0301.md', 'post', 'caf\u00e9', '/posts/caf\u00e9/'],
  ])('%s is a %s with the slug %s at %s', async (sourcePath, postType, slug, uri) => {
    const site = await openSite(filesAt(sourcePath));
    const query = `query ($slug: String, $uri: ID) {
      bySlug: post(slug: $slug) { postType slug uri } byUri: post(id: $uri, idType: URI) { sourcePath } }`;
    expect(await site.data(query, { slug, uri })).toEqual({
      bySlug: { postType, slug, uri },
      byUri: { sourcePath },
    });
  });

  it('gives a date and a slug only when the file declares none', async () => {
    const site = await openSite({
      '2020-05-06-a.md': '# Heading\n',
      '2020-05-06-b.md': markdown({ slug: 'caf%c3%a9', date: '2021-01-02' }),
      'c.md': 'Body.',
    });
    expect(await postsByPath(site, 'slug date title')).toEqual({
      '2020-05-06-a.md': { slug: 'a', date: '2020-05-06T00:00:00', title: 'Heading' },
      '2020-05-06-b.md': { slug: 'café', date: '2021-01-02T00:00:00', title: null },
      'c.md': { slug: 'c', date: null, title: null },
    });
  });

  it('makes a draft of whatever is under _drafts', async () => {
    const site = await openSite({
      '_drafts/a.md': markdown({ status: 'publish' }),
      'docs/_drafts/b.md': 'B',
    });
    expect(await postsByPath(site, 'postType status')).toEqual({
      '_drafts/a.md': { postType: 'post', status: 'draft' },
      'docs/_drafts/b.md': { postType: 'docs', status: 'draft' },
    });
    expect(await site.data('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 0 } });
  });

  it('is no post in a dot-folder, node_modules, _site or _users, or with another extension', async () => {
    const skipped = [
      '.git/a.md',
      'posts/.a.md',
      'posts/node_modules/a.md',
      '_site/a.md',
      '_users/a.md',
      'a.txt',
    ];
    const site = await openSite(filesAt('kept.md', ...skipped));
    expect(await fieldByPath(site, 'slug')).toEqual({ 'kept.md': 'kept' });
  });
});

describe('the edge of the content folder', () => {
  it('follows links that stay inside, and refuses the rest with a reason', async () => {
    const folder = tempFolder(filesAt('content/posts/a.md', 'content/.env', 'content-private/secret.md'));
    const content = join(folder, 'content');
    const links = {
      'inside.md': 'posts/a.md',
      alias: 'posts',
      'env.md': '.env',
      'file.md': '../content-private/secret.md',
      folder: '../content-private',
      'gone.md': 'nothing.md',
      loop: '.',
    };
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(content, path));
    const site = await openSite({}, { content });
    expect(await fieldByPath(site, 'slug')).toEqual({
      'posts/a.md': 'a',
      'alias/a.md': 'a',
      'inside.md': 'inside',
    });
    expect(await problemsOf(site)).toEqual([
      'env.md: This symbolic link leads to a file that is not Markdown.',
      'file.md: This symbolic link leads outside the content folder.',
      'folder: This symbolic link leads outside the content folder.',
      'gone.md: This leads to a file that does not exist.',
      'loop: This symbolic link leads to a folder that contains it.',
    ]);
  });

  it.each([
    ['posts', ''],
    ['posts/x', 'x'],
    ['posts/x/a.md', 'x/a.md'],
  ])('reads no body from outside when %s becomes a link after it was indexed', async (path, target) => {
    const outside = tempFolder({ 'x/a.md': 'Secret' });
    const site = await openSite(filesAt('posts/x/a.md'), { watch: false });
    rmSync(join(site.folder, path), { recursive: true });
    symlinkSync(join(outside, target), join(site.folder, path));
    expect(await site.data('{ post(slug: "a") { content } }')).toEqual({ post: { content: null } });
    expect(await problemsOf(site)).toEqual([`${path}: This symbolic link leads outside the content folder.`]);
  });

  it.each(['../a.md', 'x/../../a.md', '/a.md', '..\\a.md', 'C:\\a.md'])(
    'refuses a manifest entry for %s',
    async (file) => {
      const site = await openSite({ 'posts/_index.json': JSON.stringify([{ file }, { file: 'b.md' }]) });
      expect(await fieldByPath(site, 'slug')).toEqual({ 'posts/b.md': 'b' });
      expect(await problemsOf(site)).toEqual([
        `posts/_index.json: Entry 1: Its file, ${JSON.stringify(file)}, leads outside the folder.`,
      ]);
    },
  );

  it('refuses a file over the size limit', async () => {
    const site = await openSite({ 'a.md': 'x'.repeat(2049) }, { maxFileSize: 2048 });
    expect(await problemsOf(site)).toEqual([
      'a.md: The file is too large: 2049 bytes, and the size limit is 2048.',
    ]);
  });

  it('writes nothing while it reads', async () => {
    const content = tempFolder({ ...filesAt('a.md', 'posts/b.md'), 'posts/_index.json': 'corrupt' });
    const state = () =>
      ['.', ...readdirSync(content, { recursive: true })].map((path) => {
        const { ctimeNs, size } = lstatSync(join(content, path), { bigint: true });
        return [path, ctimeNs, size];
      });
    const before = state();
    const site = await openSite({}, { content });
    await postsByPath(site, 'content allMeta');
    await site.close();
    expect(state()).toEqual(before);
  });
});
