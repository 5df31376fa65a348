import { describe, expect, it } from 'vitest';
import { documentFromEntry } from '../../../../src/sources/markdown/document/read-document.ts';
import { readProfile } from '../../../../src/sources/markdown/document/read-profile.ts';
import { OPTIONS, readToml, readYaml } from './read.ts';

describe('tags and categories', () => {
  it.each([
    ['tags: one', ['one']],
    ['tags: web design, 1.10 ,, web design', ['web design', '1.10']],
    ['tags: ["a, b", 007, null]', ['a, b', '007', 'null']],
    ['tags: [[a, b], {name: c}]', ['a', 'b', 'c']],
    ['tags: null', []],
    ['tag: a', ['a']],
  ])('%j gives %j', (source, tags) => {
    expect(readYaml(source)).toMatchObject({ tags, problems: [] });
  });

  it("come from Zola's taxonomies, which stay meta", () => {
    expect(readToml('[taxonomies]\ntags = ["a"]\ncategories = ["B"]')).toMatchObject({
      tags: ['a'],
      categories: ['B'],
      values: { taxonomies: { tags: ['a'], categories: ['B'] } },
    });
  });
});

describe('an author', () => {
  it.each([
    'author: Sam Doe <sam@example.com>',
    'author: sam@example.com (Sam Doe)',
    'author: {first_name: Sam, last_name: Doe, Email: sam@example.com}',
    'author: {display_name: Sam Doe, login: sam@example.com, email: sam@example.com}\nauthor_email: sam@example.com',
    'authors: [{name: Sam Doe, email: sam@example.com, links: ["mailto:sam@example.com"]}, Al <al@example.com>]',
    'author: [Sam Doe <sam@example.com>]\nextra: {author: {email: sam@example.com}}',
    'author: Sam Doe <sam@example.com>\ncustom_fields: {author: sam@example.com}\nmeta_rows: {authors: [al@example.com]}',
  ])('keeps the email out of the name, the login and meta: %j', (source) => {
    const { author, meta } = readYaml(source);
    expect(author).toMatchObject({ name: 'Sam Doe', email: 'sam@example.com' });
    expect(JSON.stringify([author?.login, meta])).not.toContain('@');
  });

  it.each([
    ['sam@example.com', 'sam'],
    ['"@sam@host.social"', '@sam@host.social'],
    ['Doe, Sam', 'Doe, Sam'],
  ])('%s is named %s', (text, name) => {
    expect(readYaml(`author: ${text}`).author?.name).toBe(name);
  });
});

describe("other generators' keys", () => {
  const source =
    'pubDate: 2020-01-02\nlastmod: 2020-02-03\nsummary: S\nauthors: [A, B]\nimage: {src: /a.png, alt: Alt}';

  it('fill in for structural keys, and stay meta', () => {
    expect(readYaml(source)).toMatchObject({
      date: { local: '2020-01-02T00:00:00' },
      modified: { local: '2020-02-03T00:00:00' },
      excerpt: 'S',
      author: { name: 'A' },
      featuredImage: { url: '/a.png', alt: 'Alt' },
      meta: { keys: ['pubDate', 'lastmod', 'summary', 'authors', 'image'] },
    });
  });

  it('give way to structural keys', () => {
    expect(readYaml(`DATE: 2021-01-01\nExcerpt: E\nfeatured_image: b.png\n${source}`)).toMatchObject({
      date: { local: '2021-01-01T00:00:00' },
      excerpt: 'E',
      featuredImage: { url: 'b.png' },
    });
  });

  it('fill nothing when they are protected, or mean something else', () => {
    expect(
      readYaml('_description: secret\nsummary: {a: 1}\ncover: hardback\ncategory: {id: 1}'),
    ).toMatchObject({
      excerpt: null,
      featuredImage: null,
      categories: [],
      problems: [],
    });
  });
});

describe('a structural key', () => {
  it.each([
    'title: [a]',
    'excerpt: {a: 1}',
    'tags: {a: 1}',
    'author: {id: 1}',
    'featured_image: 5',
    'custom_fields: [a]',
    'meta_rows: a',
  ])('of the wrong kind is named in a warning: %j', (source) => {
    expect(readYaml(`a: 1\n${source}`).problems).toEqual([
      expect.stringMatching(`^3: .*"${source.split(':')[0]}"`),
    ]);
  });

  it('keeps an empty title, and drops an empty slug', () => {
    expect(readYaml('title: ""\nslug: ""')).toMatchObject({ title: '', slug: null });
  });
});

describe('meta rows', () => {
  it('come from the top level, then custom_fields, then meta_rows', () => {
    expect(readYaml('meta_rows: {a: [2, [3]], b: 5}\ncustom_fields: {a: 0, b: 4}\na: 1').meta).toEqual({
      keys: ['a', 'b', 'a', 'a', 'b'],
      values: [1, 4, 2, [3], 5],
    });
  });
});

describe('a manifest entry', () => {
  it('is read by the same rules, without its file', () => {
    const entry = {
      file: 'a.md',
      title: 1984,
      excerpt: '',
      date: '2020-01-02 03:04:05',
      draft: true,
      n: [1],
    };
    expect(documentFromEntry(entry, OPTIONS).value).toMatchObject({
      title: '1984',
      excerpt: null,
      status: 'draft',
      date: { local: '2020-01-02T03:04:05' },
      meta: { keys: ['draft', 'n'], values: [true, [1]] },
    });
  });
});

describe('a profile', () => {
  it.each(['email', 'EMail', 'user_email'])('keeps %s out of its meta', (key) => {
    const file = `---\ntitle: T\ndisplay_name: Sam\n${key}: s@example.com\ncustom_fields: {${key}: x}\n---\n\nCooks.\n`;
    expect(readProfile(Buffer.from(file), OPTIONS).value).toEqual({
      name: 'Sam',
      email: 's@example.com',
      description: 'Cooks.',
      meta: { keys: ['display_name'], values: ['Sam'] },
    });
  });

  it('prefers its description to its body', () => {
    expect(readProfile(Buffer.from('---\ndescription: D\n---\nBody'), OPTIONS).value?.description).toBe('D');
  });
});
