import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rowsOf } from '../../../../src/model/meta.ts';
import { fileId, mutate } from '../../../support/mutations.ts';
import { openSite } from '../../../support/site.ts';
import { change, read, update } from './update.ts';

const yaml = (inside) => `---\n${inside}\nz: 1\n---\nBody\n`;
const toml = (inside) => `+++\n${inside}\n+++\nBody\n`;
const json = (inside) => `{${inside}}\nBody\n`;
const after = (file, value) => String(update(Buffer.from(file), 'k', value));
const words = (count) => Array(count).fill('word').join(' ');

describe.each([
  [
    'YAML',
    yaml,
    [
      ['k: 2024-05-01 # why', '2024-06-02', 'k: 2024-06-02 # why'],
      ['k: 2024-05-01', '2024-06-02T10:00:00Z', 'k: 2024-06-02T10:00:00Z'],
      ['k: 2024-05-01 09:00:00 +0200', '2025-01-01 10:00:00 -0500', 'k: 2025-01-01 10:00:00 -0500'],
      ['k: "2024-05-01"', '2024-06-02', 'k: "2024-06-02"'],
      ['k: /blog/a/', '../b.md', 'k: ../b.md'],
      ['k: hello', 'https://example.com/?a=1#b', 'k: https://example.com/?a=1#b'],
      ['k: hello', `It's 5, "really"!`, `k: It's 5, "really"!`],
      ['k: 1.2.3', '1.2.4', 'k: 1.2.4'],
      ['k: yes', 'no', 'k: no'],
      ['k: 12:30', '13:45', 'k: 13:45'],
      ['k: True', false, 'k: False'],
      ['k: 49.90', 50.5, 'k: 50.50'],
      ["k: 'a'", `it's "b" \\`, `k: 'it''s "b" \\'`],
      ['k: "caf\\u00e9"', 'thé', 'k: "th\\u00e9"'],
      ["k: &name 'a'", 'b', "k: &name 'b'"],
      ["k:\n- &name 'a'", ['a', 'b'], "k:\n- &name 'a'\n- 'b'"],
      ['k: 8080:80', '8081:80', 'k: 8081:80'],
      ['k: !!str a', 'b', 'k: !!str b'],
      ['k: # why\n  a, b', 'c, d', 'k: # why\n  c, d'],
      ['k: one two\n  three\n  four', 'one two 3 four', 'k: one two\n  3\n  four'],
      ["k: 'a\n\n  b'", 'c\nd', "k: 'c\n\n  d'"],
      ['k: | # why\n    a\n\n# next', 'b\n\n# c\n', 'k: | # why\n    b\n\n    # c\n\n# next'],
      ['k: |\n  a', 'b', 'k: |-\n  b'],
      ['k: |+\n  a\n', 'b\n', 'k: |+\n  b'],
      ['k: |- # why\n  a', '', 'k: |- # why'],
      ['k: |-\n  a', ' b\n# c', 'k: |2-\n   b\n  # c'],
      ['k: |-2\n  a', 'b', 'k: |-2\n  b'],
      ['k: >\n  a\n\n  b', 'c\n d\ne\nf\n', 'k: >\n  c\n   d\n  e\n\n  f'],
      ['k: >-\n  a', words(20), `k: >-\n  ${words(15)}\n  ${words(5)}`],
      ['k: >-\n  One.\n  Two.', 'One. Two. Three.', 'k: >-\n  One.\n  Two. Three.'],
      ["k: [ 'a', /b ]", ['c', '/d', '/e'], "k: [ 'c', /d, /e ]"],
      ["k: ['a','b']", ['a', 'b', 'c'], "k: ['a','b','c']"],
      ["k: ['a', b]", ['b', 'a'], "k: [b, 'a']"],
      ['k: [2024-01-01]', ['2024-01-01', '2024-01-02'], 'k: [2024-01-01, 2024-01-02]'],
      ["k:\n  -   'a' # 1", ['a', 'b'], "k:\n  -   'a' # 1\n  -   'b'"],
      ['k:\n- | # 1\n  a', ['a\n', 'b\n'], 'k:\n- | # 1\n  a\n- |\n  b'],
      [
        "k:\n  - p: 'a'\n    q:\n      - /b",
        [
          { p: 'a', q: ['/b'] },
          { p: 'c', q: ['/d'] },
        ],
        "k:\n  - p: 'a'\n    q:\n      - /b\n  - p: 'c'\n    q:\n      - /d",
      ],
      ["k:\n  p: 'a'\n  q: /b", { q: '/c', p: 'd' }, "k:\n  q: /c\n  p: 'd'"],
      ["k: {p: 'a', q: /b}", { q: '/c', p: 'd' }, "k: {q: /c, p: 'd'}"],
      ['custom_fields:\n  k: 2024-05-01', '2024-06-02', 'custom_fields:\n  k: 2024-06-02'],
      ["k: /a\nmeta_rows:\n  k: ['/a']", '/b', "k: /b\nmeta_rows:\n  k: ['/b']"],
    ],
  ],
  [
    'TOML',
    toml,
    [
      ['k = 2024-05-01 # why', '2024-06-02', 'k = 2024-06-02 # why'],
      ['k = 2024-05-01 09:00:00', '2024-06-02T10:00:00+02:00', 'k = 2024-06-02T10:00:00+02:00'],
      ['k = 09:00:00', '10:30:00', 'k = 10:30:00'],
      ['k = "2024-05-01"', '2024-06-02', 'k = "2024-06-02"'],
      ['k = 1_000', 25000, 'k = 25_000'],
      ['k = 1.0', 2, 'k = 2.0'],
      ["k = 'a'", 'C:\\"b"', `k = 'C:\\"b"'`],
      ["k = '''\na\n'''", "it's\n\\b\n", "k = '''\nit's\n\\b\n'''"],
      ['k = """\na"""', '"b"\n+++\nc', 'k = """\n"b"\n\\u002b++\nc"""'],
      ['k = """\\\n  a \\\n  b\\\n  """', 'a c', 'k = """\\\n  a \\\n  c\\\n  """'],
      [
        "k = { p = 2024-05-01, q = ['a'] }",
        { p: '2025-01-01', q: ['a', 'b'] },
        "k = { p = 2025-01-01, q = ['a', 'b'] }",
      ],
      ["[k]\np = 'a'\nq = 1", { q: 2, p: 'b' }, "[k]\nq = 2\np = 'b'"],
      ["[[k]]\np = 'a' # 1", [{ p: 'a' }, { p: 'b' }], "[[k]]\np = 'a' # 1\n[[k]]\np = 'b'"],
      [
        '[[k]]\n[[k.p]]\nq = 1\n[[k]]\n[[k.p]]\nq = 2 # 2',
        [{ p: [{ q: 1 }] }, { p: [{ q: 3 }] }],
        '[[k]]\n[[k.p]]\nq = 1\n[[k]]\n[[k.p]]\nq = 3 # 2',
      ],
    ],
  ],
  [
    'JSON',
    json,
    [
      ['"k": "\\/caf\\u00e9"', '/thé', '"k": "\\/th\\u00e9"'],
      ['"k": 1.50', 2, '"k": 2.00'],
      ['"k":[1,2]', [1, 2, 3], '"k":[1,2,3]'],
      ['"k": {\n  "p": 1,\n  "q": 2\n}', { q: 3, p: 4 }, '"k": {\n  "q": 3,\n  "p": 4\n}'],
    ],
  ],
])('an update in %s keeps the style', (_, file, cases) => {
  it.each(cases)('of %j for %j, and can be undone', (before, value, expected) => {
    for (const newline of ['\n', '\r\n']) {
      const [old, updated] = [before, expected].map((inside) => file(inside).replaceAll('\n', newline));
      expect(after(old, value)).toBe(updated);
      expect(after(updated, rowsOf(read(Buffer.from(old)).value.meta, 'k')[0])).toBe(old);
    }
  });
});

describe('a style gives way to the meaning', () => {
  it.each([
    ...[
      'true',
      'no',
      'oFf',
      'y',
      'null',
      '~',
      '',
      '=',
      '<<',
      ':name',
      '.inf',
      '1e3',
      '1,000',
      '1_000',
      '007',
    ],
    ...['0x1F', '0o17', '+1', '.5', '12:30', '2024-01-01', '2024-1-1 9:00:00', 'a: b', 'a:', 'a #b', '- a'],
    ...['*a', '&a', '!a', '@a', '[a]', '{{a}}', ' a', 'a ', 'a\nz: 2'],
  ])('so %j is quoted in place of a word', (text) => {
    expect(after(yaml('k: hello'), text)).toBe(yaml(`k: ${JSON.stringify(text)}`));
  });

  it.each([
    [yaml('k: 2024-05-01'), '2024-02-30', yaml('k: "2024-02-30"')],
    [yaml('k: 2024-05-01'), 'no', yaml('k: "no"')],
    [yaml('k: yes'), 'true', yaml('k: "true"')],
    [yaml('k: 08540'), '01234', yaml('k: "01234"')],
    [yaml('k: [a]'), ['b, c'], yaml('k: ["b, c"]')],
    [yaml("k: 'a'"), 'b\nc', yaml('k: "b\\nc"')],
    [yaml('k: | # why\n  a'), 'b\r', yaml('k: "b\\r" # why')],
    [yaml('k: | # why\n  a'), 5, yaml('k: 5 # why')],
    [yaml('k: |\n  a\n'), 'b\n\n', yaml('k: "b\\n\\n"\n')],
    [toml('k = 2024-05-01'), '2024-02-30', toml('k = "2024-02-30"')],
    [toml('k = 2024-05-01'), 'soon', toml('k = "soon"')],
    [toml("k = 'a'"), "it's", toml(`k = "it's"`)],
    [toml("k = '''a'''"), "b'''", toml(`k = """b'''"""`)],
  ])('in %j for %j', (before, value, expected) => {
    expect(after(before, value)).toBe(expected);
  });
});

it.each([
  [100, ' # why'],
  [1000, ''],
])('a list of %i items keeps its style when they all change', (length, comment) => {
  const items = (prefix) => Array.from({ length }, (_, position) => `${prefix}${position}`);
  const block = (prefix) =>
    yaml(
      `k:${items(prefix)
        .map((item) => `\n  - '${item}'${comment}`)
        .join('')}`,
    );
  const flow = (prefix) =>
    toml(
      `k = [${items(prefix)
        .map((item) => `\n  '${item}',${comment}`)
        .join('')}\n]`,
    );
  for (const file of [block, flow]) expect(after(file('a'), items('b'))).toBe(file('b'));
});

it('a further row follows the one before it', () => {
  const file = (rows) => yaml(`k: 2024-01-01\nmeta_rows:\n  k:\n    - 2024-01-02${rows}`);
  const added = change(Buffer.from(file('')), { kind: 'add', key: 'k', value: '2024-01-03' });
  expect(String(added)).toBe(file('\n    - 2024-01-03'));
});

it('updatePostMeta leaves a date and a path unquoted', async () => {
  const site = await openSite({ 'a.md': yaml('updated: 2024-05-01\nlink: /blog/a/') });
  await mutate(site, 'update', { id: fileId('post/a'), key: 'updated', value: '2024-06-02' });
  await mutate(site, 'update', { id: fileId('post/a'), key: 'link', value: '/blog/b/' });
  expect(readFileSync(join(site.folder, 'a.md'), 'utf8')).toBe(yaml('updated: 2024-06-02\nlink: /blog/b/'));
});
