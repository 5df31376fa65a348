import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fileId, mutate, mutationError } from '../../../support/mutations.ts';
import { openSite } from '../../../support/site.ts';

const id = fileId('post/a');
const yaml = (inside) => `---\n${inside}---\nBody\n`;
const toml = (inside) => `+++\n${inside}+++\nBody\n`;

async function after(content, op, args) {
  const site = await openSite({ 'a.md': content });
  await mutate(site, op, { id, key: 'k', ...args });
  return readFileSync(join(site.folder, 'a.md'));
}

describe.each([
  [
    'YAML',
    yaml,
    [
      ['# top\nk:   1   # why\n\nz: "q"\n', 'update', { value: 2 }, '# top\nk:   2   # why\n\nz: "q"\n'],
      ["k: 'a'\n", 'update', { value: 'b' }, "k: 'b'\n"],
      ['k: # none\n', 'update', { value: 'no' }, 'k: "no" # none\n'],
      ['k: # list\n- a\n- b\n# next\nz: 1\n', 'update', { value: ['c'] }, 'k: # list\n- c\n# next\nz: 1\n'],
      ['k: # list\n    - a\nz: 1\n', 'update', { value: '007' }, 'k: "007" # list\nz: 1\n'],
      [
        'k: | # poem\n  # one\n\n  two\n# next\nz: 1\n',
        'update',
        { value: 'a\n---\nb: c' },
        'k: |- # poem\n  a\n  ---\n  b: c\n# next\nz: 1\n',
      ],
      [
        'a: "one\n  k: two"\n# about k\nk: [1,\n  2]\nz: 1\n',
        'delete',
        {},
        'a: "one\n  k: two"\n# about k\nz: 1\n',
      ],
      ['title: Why: a colon\nk: 1\n', 'increment', {}, 'title: Why: a colon\nk: 2\n'],
      ['  a: 1\n', 'add', { value: 'Red' }, '  a: 1\n  k: Red\n'],
      ['k: 1\nz: 1\nk: 2\n', 'delete', {}, 'z: 1\n'],
      [
        'Custom_Fields:\n    k: 1 # c\n    z: 1\n',
        'update',
        { value: 2 },
        'Custom_Fields:\n    k: 2 # c\n    z: 1\n',
      ],
      ['custom_fields: {k: a, z: b}\n', 'delete', {}, 'custom_fields: {z: b}\n'],
      ['k: 1\ncustom_fields:\n  k: 2\n  z: 1\n', 'delete', {}, 'custom_fields:\n  z: 1\n'],
      ['k: Red\n', 'add', { value: 'Blue' }, 'k: Red\nmeta_rows:\n  k: [Blue]\n'],
      [
        'k: a\nmeta_rows:\n  k:\n    - b\n    - c # last\n',
        'delete',
        { value: 'a' },
        'k: b\nmeta_rows:\n  k:\n    - c # last\n',
      ],
      [
        'k:\n  - "a" # 1\n  # 2\n  - b # 3\n',
        'update',
        { value: ['a', 'b', 'c'] },
        'k:\n  - "a" # 1\n  # 2\n  - b # 3\n  - c\n',
      ],
      ['k:\n- a # 1\n- b # 2\n', 'update', { value: ['b'] }, 'k:\n- b # 2\n'],
      ['k:\n- a # 1\n- b # 2\n', 'update', { value: ['b', 'a'] }, 'k:\n- b # 2\n- a\n'],
      [
        'k:\n  p: "a" # 1\n  q: 1 # 2\n',
        'update',
        { value: { p: 'a', q: 2 } },
        'k:\n  p: "a" # 1\n  q: 2 # 2\n',
      ],
      ['k:\n- p: 1 # 1\n', 'update', { value: [{ p: 1, q: 2 }] }, 'k:\n- p: 1 # 1\n  q: 2\n'],
      ['k:\n- p: 1\n  q: 2\n', 'update', { value: [{ q: 2 }] }, 'k:\n- q: 2\n'],
      ['b: &b [1]\nk: *b\n', 'update', { value: [1, 2] }, 'b: &b [1]\nk: [1, 2]\n'],
      ['{\n a: 1 # 1\n}\n', 'add', { value: 2 }, '{\n a: 1, # 1\n k: 2\n}\n'],
      ['{k, z: 1}\n', 'update', { value: 2 }, '{k: 2, z: 1}\n'],
      ['{k: , z: 1}\n', 'update', { value: 2 }, '{k: 2 , z: 1}\n'],
      ['a: |+\n  x\nk: |+\n  y\n\n', 'delete', {}, 'a: |+\n  x\n'],
      ['k: \u3000a\u00a0\n', 'update', { value: 2 }, 'k: 2\n'],
      ['k: 1\nmeta_rows: []\n', 'add', { value: 2 }, 'k: 1\nmeta_rows: { k: [2] }\n'],
      ['base: &b {k: 1}\n<<: *b\n', 'update', { value: 2 }, 'base: &b {k: 1}\n<<: *b\nk: 2\n'],
    ],
  ],
  [
    'TOML',
    toml,
    [
      ["k = 'a' # why\n", 'update', { value: 'b' }, "k = 'b' # why\n"],
      [
        'a = """\nk = 1\n"""\n\n[extra]\nk = 2\n',
        'add',
        { value: { 'a b': [1] } },
        'a = """\nk = 1\n"""\nk = { "a b" = [1] }\n\n[extra]\nk = 2\n',
      ],
      ['[custom_fields]\n  k = 1\n', 'increment', {}, '[custom_fields]\n  k = 2\n'],
      ['a = 1\n[k]\nx = 1\n# about z\n[z]\n', 'update', { value: 5 }, 'a = 1\nk = 5\n# about z\n[z]\n'],
      ['k = [\n 1, # a\n 2, # b\n]\n', 'update', { value: [2, 3] }, 'k = [\n 2, # b\n 3,\n]\n'],
      ['[k] # a\nx = 1 # b\n', 'update', { value: { x: 2, y: 3 } }, '[k] # a\nx = 2 # b\ny = 3\n'],
      ['k = 1\n[[meta_rows.k]]\nx = 1\n', 'add', { value: 2 }, 'k = 1\nmeta_rows.k = [{ x = 1 }, 2]\n'],
      ['k = 1\n', 'add', { value: 2 }, 'k = 1\nmeta_rows.k = [2]\n'],
    ],
  ],
  [
    'JSON',
    (inside) => `${inside}\nBody\n`,
    [
      ['{\n\t"a" : 1.50\n}', 'add', { value: 'x' }, '{\n\t"a" : 1.50,\n\t"k": "x"\n}'],
      ['{"k":1,"z":2,"k":3}', 'delete', {}, '{"z":2}'],
      ['{\n "k": [\n  1\n ]\n}', 'update', { value: [1, 2] }, '{\n "k": [\n  1,\n  2\n ]\n}'],
      ['{"k":{"k":1},"z":2}', 'delete', {}, '{"z":2}'],
    ],
  ],
])('a write to %s', (_, file, cases) => {
  it.each(cases)('%j, after %s %j', async (before, op, args, expected) => {
    expect(String(await after(file(before), op, args))).toBe(file(expected));
  });
});

describe('a write', () => {
  const text = (value) => `---\r\ntitle: Café\r\nk: ${value}\r\n---\r\nCrème`;

  it.each([
    ['UTF-8 with a mark', (value) => Buffer.from(`\ufeff${text(value)}`), '日本'],
    ['UTF-16LE', (value) => Buffer.from(`\ufeff${text(value)}`, 'utf16le'), '日本'],
    ['UTF-16BE', (value) => Buffer.from(`\ufeff${text(value)}`, 'utf16le').swap16(), '日本'],
    ['Windows-1252', (value) => Buffer.from(text(value), 'latin1'), '"\\u65e5\\u672c"'],
    [
      'a stray byte in the body',
      (value) => Buffer.concat([Buffer.from(text(value)), Buffer.of(0xff)]),
      '"\\u65e5\\u672c"',
    ],
  ])('keeps %s', async (_, encode, spelled) => {
    expect(await after(encode(1), 'update', { value: '日本' })).toEqual(encode(spelled));
  });

  it('gives frontmatter to a file that has none, and takes it away with the last key', async () => {
    const gained = await after('# Hi\r\n', 'add', { value: 1 });
    expect(String(gained)).toBe('---\r\n# Added by postmeta\r\nk: 1\r\n---\r\n# Hi\r\n');
    expect(String(await after(gained, 'delete', {}))).toBe('# Hi\r\n');
  });

  it.each([
    ['would change an alias too', yaml('k: &x 1\nz: *x\n'), 'update', { value: 2 }],
    ['cannot remove a merged key', yaml('base: &b {k: 1}\n<<: *b\n'), 'delete', {}],
    ['has a null for TOML', toml(''), 'add', { value: [null] }],
  ])('is refused when it %s', async (_, content, op, args) => {
    const site = await openSite({ 'a.md': content });
    expect(await mutationError(site, op, { id, key: 'k', ...args })).toMatchObject({ code: 'WRITE_REFUSED' });
    expect(readFileSync(join(site.folder, 'a.md'), 'utf8')).toBe(content);
  });
});
