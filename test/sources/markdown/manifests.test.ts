import { readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { markdown, openSite, tempFolder } from '../../support/site.ts';
import {
  fieldByPath,
  LISTED_FIELDS,
  postsByPath,
  problemsOf,
  removePostFiles,
  writeManifests,
} from './posts.ts';

const CAKE = {
  title: 'Cake',
  slug: 'chocolate-cake',
  status: 'publish',
  author: 'ann',
  date: '2026-01-15 10:00:00',
  modified: '2026-01-16 11:00:00',
  excerpt: 'Rich.',
  categories: ['Desserts'],
  tags: ['cocoa'],
  featured_image: '/cake.jpg',
  servings: 8,
  ingredients: ['Flour', 'Sugar'],
};

describe('writing manifests', () => {
  it("gives each type's folder a flat array in the WP Git Posts plugin's form", async () => {
    const content = tempFolder({
      'recipes/2026/cake.md': markdown(CAKE),
      'a.md': 'A',
      '_users/ann.md': 'Ann',
    });
    expect(await writeManifests(content)).toEqual([
      { file: '_index.json', posts: 1 },
      { file: 'recipes/_index.json', posts: 1 },
    ]);
    expect(readFileSync(join(content, 'recipes/_index.json'), 'utf8')).toBe(
      `${JSON.stringify([{ file: '2026/cake.md', ...CAKE }], null, 4)}\n`,
    );
  });

  it('leaves a current manifest untouched, and one that stands in for its files', async () => {
    const content = tempFolder({ 'posts/a.md': 'A', 'docs/_index.json': '[{"file":"b.md"}]' });
    await writeManifests(content);
    const inodes = () => ['posts', 'docs'].map((type) => statSync(join(content, type, '_index.json')).ino);
    const before = inodes();
    await writeManifests(content);
    expect(inodes()).toEqual(before);
  });

  it('replaces a link in place of a manifest, and leaves its target alone', async () => {
    const target = join(tempFolder({ 'other.json': 'kept' }), 'other.json');
    const content = tempFolder({ 'a.md': 'A' });
    symlinkSync(target, join(content, '_index.json'));
    await writeManifests(content);
    expect(readFileSync(target, 'utf8')).toBe('kept');
  });

  it('says in one line which manifest cannot be written', async () => {
    const content = tempFolder({ 'posts/a.md': 'A', 'posts/_index.json/in-the-way': '' });
    await expect(writeManifests(content)).rejects.toThrow('"posts/_index.json" cannot be written (EISDIR).');
  });
});

describe('a written manifest reads back as the same posts', () => {
  const one = (fields) => ({ 'posts/a.md': markdown(fields) });
  it.each(
    Object.entries({
      'every structural key': one(CAKE),
      'files at the top and bundles, beside profiles': {
        'a.md': '# A',
        'b/index.md': 'B',
        '_users/c.md': 'C',
      },
      'slugs from paths': { 'docs/x/a.md': 'A', 'docs/index.md': 'B', 'docs/2020-01-02-c.md': 'C' },
      'names with escapes and spaces': { 'docs/caf%c3%a9.md': 'A', 'docs/b .md': 'B' },
      'clashing slugs': { 'a/x.md': 'A', 'b/x.md': 'B', 'b/x.mdx': 'C' },
      'hidden posts': {
        '_drafts/a.md': 'A',
        'b.md': markdown({ draft: true }),
        ...one({ date: '2999-01-01' }),
      },
      'logins and alt text': one({
        author: { name: 'Ann', login: 'al' },
        image: { url: '/a.png', alt: 'A' },
      }),
      backslashes: one({ title: String.raw`\\server`, tags: [String.raw`it\'s`], path: String.raw`C:\x` }),
      'further rows': one({ color: 'Red', none: null, meta_rows: { color: ['Blue'], size: [[1], 2] } }),
      'meta named like the keys of an entry': one({ file: 'x', _postmeta: 1, custom_fields: { title: 'T' } }),
      'meta that means more at the top level': one({
        custom_fields: { draft: true, image: '/a.png', description: 'D', created: '2020-01-01', title: 'T' },
        meta_rows: { draft: [false] },
      }),
      'both halves of the hour when clocks go back': one({
        date: '2025-10-26T00:30:00Z',
        modified: '2025-10-26T01:30:00Z',
      }),
      'an unreadable date in a dated file': { 'posts/2020-01-02-a.md': markdown({ date: 'soon' }) },
    }),
  )('with %s', async (_, files) => {
    const options = { content: tempFolder(files), timeZone: 'Europe/Berlin', watch: false };
    const fromFiles = await postsByPath(await openSite({}, options), LISTED_FIELDS);
    expect(fromFiles).not.toEqual({});
    await writeManifests(options.content, options);
    removePostFiles(options.content);
    expect(await postsByPath(await openSite({}, options), LISTED_FIELDS)).toEqual(fromFiles);
  });
});

describe('beside Markdown files, a manifest never changes an answer', () => {
  const files = { 'posts/a.md': markdown(CAKE), 'posts/b.md': markdown({ status: 'draft' }) };
  it.each(
    Object.entries({
      stale: '[{"file":"a.md","title":"Old"},{"file":"b.md","status":"publish"},{"file":"gone.md"}]',
      partial: '[{"file":"a.md"}]',
      truncated: '[{"file":"a.m',
      empty: '',
      'not a list': '{"a":1}',
    }),
  )('when it is %s', async (_, manifest) => {
    const site = await openSite({ ...files, 'posts/_index.json': manifest, '_index.json': manifest });
    const fields = `${LISTED_FIELDS} content`;
    expect(await postsByPath(site, fields)).toEqual(await postsByPath(await openSite(files), fields));
  });
});

describe('a folder with a manifest and no Markdown', () => {
  it("serves the plugin's entries, without bodies", async () => {
    const manifest = String.raw`[{"file": "2026-01-15-cake.md", "title": "G\u00e2teau", "slug": "chocolate-cake",
      "status": "publish", "date": "2026-01-15 10:00:00", "excerpt": "", "post_type": "recipes",
      "source": "https:\/\/example.com", "custom_fields": {"servings": "8", "_secret": "x"}},
      {"file": "hidden.md", "status": "private", "custom_fields": []}]`;
    const site = await openSite({ 'recipes/_index.json': manifest });
    expect(await problemsOf(site)).toEqual([]);
    expect(
      (await site.data('{ posts { nodes { databaseId title date content allMeta } } }')).posts.nodes,
    ).toEqual([
      {
        databaseId: -3269790475,
        title: 'Gâteau',
        date: '2026-01-15T10:00:00',
        content: null,
        allMeta: { post_type: ['recipes'], source: ['https://example.com'], servings: ['8'] },
      },
    ]);
  });

  it("drops the slashes that PHP added to the plugin's text, and no others", async () => {
    const titles = [String.raw`It\'s \"a\" \\`, String.raw`C:\temp\\x`, String.raw`"a\"`];
    const manifest = JSON.stringify(titles.map((title, index) => ({ file: `${index}.md`, title })));
    expect(await postsByPath(await openSite({ '_index.json': manifest }), 'title(format: RAW)')).toEqual({
      '0.md': { title: `It's "a" \\` },
      '1.md': { title: titles[1] },
      '2.md': { title: titles[2] },
    });
  });

  it('reports what it cannot read, and serves the rest', async () => {
    const site = await openSite({
      'docs/_index.json': '[{',
      'posts/_index.json': '[null, {"file":"a.md"}, {"file":"./a.md"}]',
    });
    expect(await fieldByPath(site, 'slug')).toEqual({ 'posts/a.md': 'a' });
    expect(await problemsOf(site)).toEqual([
      'docs/_index.json: The manifest is not a JSON array.',
      'posts/_index.json: Entry 1: It has no "file".',
      'posts/_index.json: Entry 3: Its file is listed twice.',
    ]);
  });

  it('follows the manifest live, and yields to Markdown for as long as there is any', async () => {
    const site = await openSite({ 'posts/_index.json': '[{"file":"old.md"}]' });
    const titles = () => expect.poll(() => fieldByPath(site, 'title'));
    site.write({ 'posts/_index.json': '[{"file":"a.md","title":"A"},{"file":"b.md","title":"B"}]' });
    await titles().toEqual({ 'posts/a.md': 'A', 'posts/b.md': 'B' });
    site.write({ 'posts/a.md': '# File' });
    await titles().toEqual({ 'posts/a.md': 'File' });
    rmSync(join(site.folder, 'posts/a.md'));
    await titles().toEqual({ 'posts/a.md': 'A', 'posts/b.md': 'B' });
  });
});
