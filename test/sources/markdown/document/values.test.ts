import { describe, expect, it } from 'vitest';
import { read, readToml, readYaml } from './read.ts';

describe('an unquoted YAML value', () => {
  it.each([
    ['8', 8],
    ['-0.5', -0.5],
    ['49.90', 49.9],
    ['1.5e3', 1500],
    ['9007199254740991', 9007199254740991],
    ['true', true],
    ['False', false],
    ['null', null],
    ['', null],
  ])('%j is %j', (text, value) => {
    expect(readYaml(`a: ${text}`).values).toEqual({ a: value });
  });

  it.each([
    ...['01234', '+44', '0x1F', '0o17', '1e3', '1_000', '1,5', '.inf', '12:30', '2026-01-15', 'NO', 'yes'],
    ...['9007199254740993', '3.14159265358979323846', '1.0e999', '1.0e-999'],
  ])('%j stays text', (text) => {
    expect(readYaml(`a: ${text}`).values).toEqual({ a: text });
  });
});

describe('YAML', () => {
  it('follows anchors and merge keys', () => {
    const { values, problems } = readYaml('base: &base {w: 1, h: 2}\nbox:\n  <<: *base\n  h: 3');
    expect(values.box).toEqual({ w: 1, h: 3 });
    expect(problems).toEqual([]);
  });

  it('keeps what is under a foreign tag as data', () => {
    const source =
      'a: !ruby/object:A {b: 1}\nc: !!set [d]\ne: !!js/function f()\ng: !!str 5\nh: !!int "6"\ni: !x';
    expect(readYaml(source).values).toEqual({ a: { b: 1 }, c: ['d'], e: 'f()', g: '5', h: 6, i: null });
  });

  it('keeps keys as typed', () => {
    expect(readYaml('1.10: a\nTrue: b\nnull: c').meta?.keys).toEqual(['1.10', 'True', 'null']);
  });

  it('warns when a # cuts a value short, but not of an ordinary comment', () => {
    expect(readYaml('a: 1 # one\ntitle: Issue #5\ncolor: #fff\nb: "c #d"').problems).toEqual([
      expect.stringMatching(/^3: .*"title"/),
      expect.stringMatching(/^4: .*"color"/),
    ]);
  });
});

describe('a TOML value', () => {
  it.each([
    ['1_000', 1000],
    ['1e-7', 1e-7],
    ['0xFF', '0xFF'],
    ['-inf', '-inf'],
    ['97800000000000000017', '97800000000000000017'],
    ['2021-03-04 05:06:07.5+01:00', '2021-03-04 05:06:07.5+01:00'],
    ['07:32:00 # 5', '07:32:00'],
    ['[1.0, [2021-03-04], {5 = 6, 7 = "8 = 9"}, 10]', [1, ['2021-03-04'], { 5: 6, 7: '8 = 9' }, 10]],
    ["['''= 1'''', 2]", ["= 1'", 2]],
  ])('%s is %j', (text, value) => {
    expect(readToml(`a = ${text}\n[[2020]]\n1 = 2`).values).toEqual({ a: value, 2020: [{ 1: 2 }] });
  });
});

describe('every dialect', () => {
  it.each([
    '---\ntitle: 1.10\nslug: 2.50\ntags: [3.0, true]\nbig: 12345678901234567890\n---',
    '+++\ntitle = 1.10\nslug = 2.50\ntags = [3.0, true]\nbig = 12345678901234567890\n+++',
    '{"title": 1.10, "slug": 2.50, "tags": [3.0, true], "big": 12345678901234567890}',
  ])('keeps titles, slugs, tags and long numbers as typed: %j', (file) => {
    const values = { big: '12345678901234567890' };
    expect(read(file)).toMatchObject({ title: '1.10', slug: '2.50', tags: ['3.0', 'true'], values });
  });

  it.each([
    '---\n__proto__: {__proto__: {draft: true}}\n---',
    '+++\n__proto__.__proto__.draft = true\n+++',
    '{"__proto__": {"__proto__": {"draft": true}}}',
  ])('treats __proto__ as any other key: %j', (file) => {
    const { meta, status } = read(file);
    expect(JSON.stringify(meta)).toBe('{"keys":["__proto__"],"values":[{"__proto__":{"draft":true}}]}');
    expect(status).toBe('publish');
  });
});

describe('frontmatter that would exhaust the reader', () => {
  const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`);

  it.each([
    ['aliases of aliases', `---\na0: &a0 x\n${levels.join('\n')}\n---`, /aliases multiply/],
    [
      'aliases of long text',
      `---\na: &a ${'x'.repeat(50_000)}\nb: [${'*a,'.repeat(99)}]\n---`,
      /aliases multiply/,
    ],
    ['a cycle', '---\na: &a [*a]\n---', /nested/],
    ['deep YAML', `---\na: ${'['.repeat(50_000)}\n---`, /nested/],
    ['deep TOML', `+++\n${'a.'.repeat(5000)}a = 1\n+++`, /nested/],
    ['deep JSON', `{"a": ${'['.repeat(50_000)}}`, /nested/],
    ['too many values', `---\na: [${'1,'.repeat(500_000)}]\n---`, /too large/],
    ['too many lines', `---\n${'\n'.repeat(500_000)}---`, /too large/],
  ])('is refused: %s', (_, file, cause) => {
    expect(read(file)).toMatchObject({ isServed: false, problems: [expect.stringMatching(cause)] });
  });

  it('is read when it is merely long', () => {
    const text = 'word '.repeat(400_000);
    expect(readYaml(`${'\n'.repeat(200_000)}a: "${text}"`).values.a === text).toBe(true);
  });
});
