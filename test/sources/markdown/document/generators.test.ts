import { describe, expect, it } from 'vitest';
import { read, readToml, readYaml } from './read.ts';

describe('a title with a colon', () => {
  it.each([
    'First draft: on writing',
    'Order status: pending',
    'Lost password: help',
    'Self published: no regrets',
  ])('is read even when its words resemble a key that hides: %j', (title) => {
    expect(readYaml(`title: ${title}`)).toMatchObject({
      title,
      status: 'publish',
      problems: [expect.stringMatching(/^2: .*colon/)],
    });
  });
});

describe('text that valid YAML drops', () => {
  it.each([
    ["title: Sam's issue #5", /^2: a # .*"title"/],
    ['title: C# and F #1', /^2: a # .*"title"/],
    ['tags:\n  - #idea', /^3: a # .*this item/],
    ['theme:\n  color: #fff', /^3: a # .*"color"/],
    ['title: !Important news', /^2: "!Important" is a YAML tag/],
    ['title: &more news', /^2: "&more" is a YAML anchor/],
  ])('is named in a warning: %j', (source, warning) => {
    expect(readYaml(source).problems).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    'size: 5 # in metres, see #2',
    'title: "Issue #5"',
    'links:\n  - "a b": "c #5"',
    'css: |\n  color: #fff\n\n  - #a',
    'title: &name News\nheading: *name',
    'title: !ruby/string:Title News',
  ])('is not suspected in %j', (source) => {
    expect(readYaml(source).problems).toEqual([]);
  });
});

describe('a refusal', () => {
  it.each([
    ['tags: [#a, #b]', 'put each item in quotes'],
    ['title: *Bold* move', 'put the whole value in quotes'],
    ['title: - dash', 'put the whole value in quotes'],
    ['title: > quoted', 'put the whole value in quotes'],
    [String.raw`path: "C:\Users\me"`, 'use single quotes'],
  ])('of %j says to %s', (source, remedy) => {
    expect(readYaml(source)).toMatchObject({
      isServed: false,
      problems: [expect.stringMatching(`^2: .*${remedy}`)],
    });
  });

  it('of YAML between +++ lines names the right fence', () => {
    expect(readToml('title: A').problems).toEqual([expect.stringMatching(/^2: .*between --- lines/)]);
  });
});

describe('pasted text', () => {
  it('may be spaced with no-break spaces, with a warning', () => {
    expect(readYaml('title:\u00a0A\u00a0B\nbox:\n\u00a0\u00a0w: 2')).toMatchObject({
      title: 'A\u00a0B',
      values: { box: { w: 2 } },
      problems: [expect.stringMatching(/^2: .*no-break/)],
    });
  });

  it.each(['\u200b', '%YAML 1.2\n'])('may have %j above the fence', (lead) => {
    expect(read(`${lead}---\ndraft: true\n---\n`)).toMatchObject({ status: 'draft', problems: [] });
  });

  it('that kept its code fence is warned of, and refused if it is a draft', () => {
    expect(read('```md\n---\ntitle: A\n---\n```').problems).toEqual([
      expect.stringMatching(/^3: .*looks like frontmatter/),
    ]);
    expect(read('```markdown\n---\ndraft: true\n---\n```').isServed).toBe(false);
  });

  it('may separate tags with full-width commas', () => {
    expect(readYaml('tags: 料理，旅行').tags).toEqual(['料理', '旅行']);
  });
});

describe("Obsidian's", () => {
  it('template placeholders are text, with a warning', () => {
    expect(readYaml('title: {{title}}\nday: {{date:YYYY}}')).toMatchObject({
      title: '{{title}}',
      values: { day: '{{date:YYYY}}' },
      problems: [expect.stringMatching(/^2: .*quotes/), expect.stringMatching(/^3: .*quotes/)],
    });
  });

  it.each(['[[a b.png]]', '![[a b.png|300]]'])('link %j is a picture', (link) => {
    expect(readYaml(`cover: "${link}"`).featuredImage?.url).toBe('a b.png');
  });
});

describe("Jekyll's and Ruby's", () => {
  it('!binary text is decoded', () => {
    expect(readYaml('title: !binary |-\n  Q2Fmw6k=')).toMatchObject({ title: 'Café', problems: [] });
  });

  it('symbol keys can hide a post', () => {
    expect(readYaml(':draft: true').status).toBe('draft');
  });

  it('false means no author, excerpt or picture', () => {
    expect(readYaml('author: false\nexcerpt: false\nfeatured_image: false')).toMatchObject({
      author: null,
      excerpt: null,
      featuredImage: null,
      problems: [],
    });
  });

  it("importer's author_email is not meta", () => {
    const { values } = readYaml('author: Sam\nauthor_login: sam\nauthor_email: sam@example.com');
    expect(values).toEqual({ author_login: 'sam' });
  });
});

describe('a date with a weekday', () => {
  it.each(['Freitag, 5. März 2021', 'sexta-feira, 5 de março de 2021', 'Fri, 05 Mar 21 00:00:00 +0000'])(
    'may be written %j',
    (text) => {
      expect(readYaml(`date: ${text}`)).toMatchObject({ date: { gmt: '2021-03-05T00:00:00' }, problems: [] });
    },
  );
});
