import { describe, expect, it } from 'vitest';
import { read, readToml, readYaml } from './read.ts';

describe('a near miss', () => {
  it.each([
    ["a: It's this: that # note", { a: "It's this: that" }, /^2: .*colon/],
    ['a: Ends with:', { a: 'Ends with:' }, /^2: .*colon/],
    ['a: One: two\n  and three\nb: 1', { a: 'One: two and three', b: 1 }, /^2: .*colon/],
    ['a: One\n  and then two: three', { a: 'One and then two: three' }, /^2: .*colon/],
    ['a:\n  - b: c: d\n    e: 1', { a: [{ b: 'c: d', e: 1 }] }, /^3: .*colon/],
    ['a: @sam', { a: '@sam' }, /^2: .*starts with @/],
    ['a:\n- @sam\n- 2', { a: ['@sam', 2] }, /^3: .*starts with @/],
    ['a: [@sam, x@y, "@z"]', { a: ['@sam', 'x@y', '@z'] }, /^2: .*starts with @/],
    ['a:\n\t- b: 1\n\t\tc:\n\t\t\td: 2', { a: [{ b: 1, c: { d: 2 } }] }, /^3: .*tab/],
    ['a: |\n\tone\n\t\ttwo', { a: 'one\n\ttwo\n' }, /^3: .*tab/],
    ['a: 1\nb: 2\n"a": 3', { a: 3, b: 2 }, /^4: .*"a" is repeated/],
    ['a:\n  b: 1\n  b: 2\nb: {b: 3}', { a: { b: 2 }, b: { b: 3 } }, /^4: .*"b" is repeated/],
  ])('is read, with a warning: %j', (source, values, warning) => {
    const result = readYaml(source);
    expect(result.problems).toEqual([expect.stringMatching(warning)]);
    expect(result.values).toEqual(values);
  });

  it('is read in TOML and JSON too', () => {
    expect(readToml('a = 1\na = 2\n[b]\nc = 3\nc = 4')).toMatchObject({
      values: { a: 2, b: { c: 4 } },
      problems: [expect.stringMatching(/^3: .*repeated/), expect.stringMatching(/^6: .*repeated/)],
    });
    expect(read('{\n"a": 1,\n"a": 2,\n}')).toMatchObject({
      values: { a: 2 },
      problems: [expect.stringMatching(/^3: .*repeated/), expect.stringMatching(/^3: .*comma/)],
    });
  });

  it("needs no warning when it is PHP's \\', which counts only inside double quotes", () => {
    const source = String.raw`a: "It\'s \\' two
lines\'"
b: ['C:\', "d\'"]
c: e\'f
d: |
  "g\'"`;
    const { values, problems } = readYaml(source);
    expect(values).toEqual({ a: "It's \\' two lines'", b: ['C:\\', "d'"], c: "e\\'f", d: '"g\\\'"\n' });
    expect(problems).toEqual([]);
  });

  it('leaves the values around it alone', () => {
    const sound = 'a: |\n  b: c: d\n  \t@e\nf: "g: h\n  i: @j"\nk:\n  - l: 1\n  - http://m:80\n# n: o: p';
    expect(readYaml(`title: x: y\n${sound}`).values).toEqual(readYaml(sound).values);
  });

  it('is reported a bounded number of times', () => {
    const { problems } = readYaml('a: 1\n'.repeat(500));
    expect(problems.at(-1)).toMatch(/^22: /);
  });

  it.each([
    'title: A\n  draft: true',
    'title: A: b\n  draft: true',
    'title: A\n\tdraft: true',
    'title: A draft: true',
    'title: A status: draft',
    'title: @a\n  password: x',
    'title: "Open\ndraft: true\nsize: 5"',
    'title: "Open\nstatus: in-review\nsize: 5"',
    'tags: [a,\nstatus: draft\n]',
    'note: |\n  text\n\tdraft: true',
  ])('is refused when repairing it would publish the post: %j', (source) => {
    expect(readYaml(source).isServed).toBe(false);
  });
});
