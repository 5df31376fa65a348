import { describe, expect, it } from 'vitest';
import { locateBlock } from '../../../../src/sources/markdown/document/frontmatter/locate.ts';
import { readBody } from '../../../../src/sources/markdown/document/split-file.ts';
import { read } from './read.ts';

describe('frontmatter', () => {
  it.each([
    ['---\ntitle: A\n...\nBody', 'Body'],
    ['---\ntitle: A\n---', ''],
    ['--- \t\ntitle: A\n--- \nBody', 'Body'],
    ['-----\ntitle: A\n-----\nBody', 'Body'],
    ['  ---\n  title: A\n  ---\nBody', 'Body'],
    ['--- !ruby/object:Post\ntitle: A\n---\nBody', 'Body'],
    ['---\nnote: |\n  ---\n---x: 1\ntitle: A\n---\nBody', 'Body'],
    ['---\ntitle: A\n---\n---\nb: 1\n---\n', '---\nb: 1\n---\n'],
    ['---toml\ntitle = "A"\n---\nBody', 'Body'],
    ['+++\nnote = """\n---\n"""\ntitle = "A"\n+++\nBody', 'Body'],
    ['---json\n{"title": "A"}\n---\nBody', 'Body'],
    ['---\n{"title": "A"}\n---\nBody', 'Body'],
    [';;;\n{"title": "A"}\n;;;\nBody', 'Body'],
    ['{"note": "}\\"", "title": "A"}\nBody', 'Body'],
    ['---\n---\n# A', '# A'],
    ['---\n# only a comment\n---\n# A', '# A'],
    ['+++\n+++\n# A', '# A'],
  ])('is found in %j', (file, body) => {
    expect(read(file)).toMatchObject({ title: 'A', problems: [] });
    expect(readBody(Buffer.from(file))).toBe(body);
  });

  it.each([
    '{/* MDX */}',
    '{{< note >}}',
    '{% raw %}',
    '----\nProse',
    'Note: prose',
    '```\n---\ntitle: A\n---\n```',
  ])('is absent from %j', (file) => {
    expect(read(file)).toMatchObject({ title: null, status: 'publish', problems: [] });
    expect(readBody(Buffer.from(file))).toBe(file);
  });

  it('is located by offsets into the text as it was saved', () => {
    const text = '\r\n---\r\na: 1\r\n---\r\nBody';
    expect(locateBlock(text)).toEqual({ dialect: 'yaml', start: 7, end: 13, firstLine: 3, bodyStart: 18 });
  });

  it.each([
    ['\n---\ntitle: A\n', /^2: .*never closes/],
    ['+++\ntitle = "A"\n---\n', /^1: .*\+\+\+ line/],
    ['{"title": "A"\n', /^1: .*never closes/],
    ['---js\n{ title: 1 + 1 }\n---\n', /^1: .*never run/],
    ['--- JavaScript\n{}\n---\n', /^1: .*never run/],
    ['--- title: A\n---\n', /^1: .*line of its own/],
    ['---\nJust prose\n---\n', /^2: .*keys with values/],
    ['---\n- a list\n---\n', /^2: .*keys with values/],
    ['---\na: 1\ntitle = "A"\nb: 2\n---\n', /^3: .*this is TOML/],
    ['---\na: 1\ntags: [a\nb: 2\n---\n', /^3: .*bracket/],
    ['---\na: 1\ndraft:true\nb: 2\n---\n', /^3: .*space is missing/],
    ['---\ntitle: [WIP] Soup\n---\n', /^2: .*in quotes/],
    ['---\na: 1\n<<<<<<< HEAD\nb: 2\n---\n', /^3: .*merge conflict/],
    ['---\na: 1\nb: *nowhere\n---\n', /^3: .*alias/],
    ['+++\na = 1\nb = soup\n+++\n', /^3: invalid TOML/],
    ['{\n"a": 1\n"b": 2\n}\n', /^3: invalid JSON: expected a comma/],
    ['{ draft: true }\n', /^1: invalid JSON: expected a key/],
    ['title: A\ndraft: true\n---\n', /^1: .*would hide the post/],
    ['<!-- licence -->\n---\ndraft: true\n---\n', /^3: .*would hide the post/],
    ['—\nstatus: draft\n—\n', /^2: .*would hide the post/],
  ])('is refused in %j', (file, problem) => {
    expect(read(file)).toMatchObject({ isServed: false, problems: [expect.stringMatching(problem)] });
  });

  it('is pointed out when it has no opening fence', () => {
    expect(read('title: A\n---\nBody').problems).toEqual([expect.stringMatching(/^1: .*read as body text/)]);
  });
});

describe('the title of a file that declares none', () => {
  it.each([
    ['Intro\n\n## Second level ##', 'Second level'],
    ['Two\nlines\n===', 'Two lines'],
    ['# The *best* [`cake`](/c) &amp; <b>tea</b> {#top}', 'The best cake & tea'],
    ['# C# and snake_case_names', 'C# and snake_case_names'],
    ['````sh\n# comment\n```\n# more\n````\n# Real', 'Real'],
    ['<!--\n# hidden\n-->\n# Real', 'Real'],
    ['    # code\n\n#hashtag\n\n- item\n---', null],
  ])('in %j is %j', (file, title) => {
    expect(read(file).title).toBe(title);
  });
});
