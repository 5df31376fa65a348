import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markdown, openSite, startSite } from '../../support/site.ts';
import { fieldByPath, postsByPath } from './posts.ts';

const IDS = 'id databaseId uri';
const wide = expect.toSatisfy((number) => Number.isSafeInteger(number) && number <= -(2 ** 32));
const dated = (year, fields = {}) => markdown({ date: `${year}-01-01`, ...fields });

async function expectEachToFindItself(site) {
  for (const [sourcePath, { id, databaseId, uri }] of Object.entries(await postsByPath(site, IDS))) {
    const found = await site.data(
      `query ($id: ID, $uri: ID) {
        id: post(id: $id) { sourcePath } uri: post(id: $uri, idType: URI) { sourcePath }
        number: post(id: "${databaseId}") { sourcePath } unsigned: post(id: "${-databaseId}") { sourcePath } }`,
      { id, uri },
    );
    expect(Object.values(found)).toEqual(Array(4).fill({ sourcePath }));
  }
}

describe('posts that clash', () => {
  it('leave the number and the bare slug to the oldest, then the first path', async () => {
    const site = await openSite({
      'a/intro.md': dated(2021),
      'b/intro.md': dated(2020),
      'c/intro.md': dated(2020),
      'intro.md': 'Undated.',
    });
    expect(await fieldByPath(site, 'databaseId')).toEqual({
      'a/intro.md': wide,
      'b/intro.md': -crc32('intro'),
      'c/intro.md': wide,
      'intro.md': wide,
    });
    expect(
      await site.data(
        '{ bare: post(slug: "intro") { uri } typed: post(slug: "intro", postType: "c") { uri } }',
      ),
    ).toEqual({ bare: { uri: '/b/intro/' }, typed: { uri: '/c/intro/' } });
    await expectEachToFindItself(site);
  });

  it('are both served when two slugs have one CRC-32', async () => {
    expect([crc32('plumless'), crc32('buckeroo')]).toEqual([1306201125, 1306201125]);
    const site = await openSite({ 'plumless.md': dated(2020), 'buckeroo.md': dated(2021) });
    expect(await fieldByPath(site, 'databaseId')).toEqual({
      'plumless.md': -1306201125,
      'buckeroo.md': wide,
    });
    await expectEachToFindItself(site);
  });

  it('are told apart by path when they declare one slug', async () => {
    const same = dated(2020, { slug: 'same' });
    const site = await openSite({ 'posts/a.md': same, 'posts/b.md': same, 'posts/c.md': same });
    expect(await fieldByPath(site, 'uri')).toEqual({
      'posts/a.md': '/posts/same/',
      'posts/b.md': '/posts/b.md/',
      'posts/c.md': '/posts/c.md/',
    });
    await expectEachToFindItself(site);
  });

  it("each have a URI when a page's path spells another type's", async () => {
    const site = await openSite({ 'pages/docs/a.md': dated(2021), 'docs/a.md': dated(2020) });
    expect(await fieldByPath(site, 'uri')).toEqual({
      'docs/a.md': '/docs/a/',
      'pages/docs/a.md': '/pages/docs/a.md/',
    });
    await expectEachToFindItself(site);
  });
});

describe('IDs', () => {
  it('are the same in another folder, whatever order the files were made in', async () => {
    const files = { 'recipes/chocolate-cake.md': 'A', 'a/x.md': 'B', 'b/x.md': 'C', 'b/x.mdx': 'D' };
    const first = await postsByPath(await openSite(files), IDS);
    const second = await openSite(Object.fromEntries(Object.entries(files).reverse()));
    expect(await postsByPath(second, IDS)).toEqual(first);
    expect(first['recipes/chocolate-cake.md']).toEqual({
      id: btoa('post:recipes/chocolate-cake'),
      databaseId: -3269790475,
      uri: '/recipes/chocolate-cake/',
    });
  });

  it('survive a rename when the slug is declared', async () => {
    const idsAt = async (path) =>
      Object.values(await postsByPath(await openSite({ [path]: markdown({ slug: 'a' }) }), IDS));
    expect(await idsAt('posts/2020/new.md')).toEqual(await idsAt('posts/old.md'));
  });

  it('are after any series of edits what they are after a restart', async () => {
    const path = fc.constantFrom(
      'a.md',
      'posts/a.md',
      'posts/b.md',
      'docs/a.md',
      'pages/docs/a.md',
      'docs/index.md',
    );
    const slug = fc.constantFrom('', 'a', 'plumless', 'buckeroo');
    const text = fc
      .tuple(fc.integer({ min: 2020, max: 2022 }), slug)
      .map(([year, slug]) => dated(year, { slug }));
    const edits = fc.array(fc.tuple(path, fc.option(text, { freq: 3 })), { minLength: 1, maxLength: 4 });
    const site = await openSite();
    for (const batch of fc.sample(edits, { seed: 1, numRuns: 25 })) {
      for (const [path, text] of batch) {
        if (text === null) rmSync(join(site.folder, path), { force: true });
        else site.write({ [path]: text });
      }
      const restarted = await startSite({}, { content: site.folder, watch: false });
      const expected = await postsByPath(restarted, `${IDS} date`).finally(restarted.close);
      await expect.poll(() => postsByPath(site, `${IDS} date`)).toEqual(expected);
    }
  });
});

it('a live post is still found by the ID and URI that it had while a draft took its own', async () => {
  const site = await openSite({
    'hello.md': markdown({ date: '2021-01-01' }),
    '_drafts/hello.md': markdown({ date: '2020-01-01' }),
    'guides/index.md': markdown({ title: 'Guides' }),
    'guides/wip.md': markdown({ draft: true }),
  });
  const found = await site.data(`{
    a: post(id: "${btoa('post:/hello.md')}") { uri } b: post(id: "/hello.md/", idType: URI) { uri }
    c: post(id: "${btoa('post:guides/')}") { uri } d: post(id: "/guides/", idType: URI) { uri }
    e: post(id: "/guides/wip.md/", idType: URI) { uri } }`);
  expect(Object.values(found).map((post) => post?.uri)).toEqual([
    '/posts/hello/',
    '/posts/hello/',
    '/posts/guides/',
    '/posts/guides/',
    undefined,
  ]);
});
