import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { parse } from 'smol-toml';
import { expect, it } from 'vitest';
import { rowsOf } from '../../../../src/model/meta.ts';
import { applyEdits, editsFor } from '../../../../src/model/meta-change.ts';
import { isStructuralKey } from '../../../../src/sources/markdown/document/structural-keys.ts';
import { describeWithShared, unpackCorpus } from '../../../support/shared.ts';
import { change, read } from './update.ts';

const TRAPS = [
  '007',
  'no',
  '---',
  '...',
  '+++',
  'a: b',
  'a #b',
  '\n',
  '\r',
  '\t',
  ' ',
  '~',
  '<<',
  '=',
  '__proto__',
  '*x',
  '&x',
  '!x',
  '1e3',
  '0x1F',
  '12:30',
  '2026-01-15',
  '[[a]]',
  '{{a}}',
  "\\'",
  '"',
  '\u2028',
  '\u0085',
  '\ufeff',
  '\0',
  '\u007f',
  '\u00a0',
  '🍰',
  'é',
  'Infinity',
  '-',
  '?',
  '|',
  'null',
];
const text = fc.oneof(
  fc.array(fc.constantFrom(...TRAPS), { maxLength: 3 }).map((parts) => parts.join('')),
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.string(),
);
const key = text.filter((name) => name !== '' && !isStructuralKey(name));
const jsonWith = (...extra) =>
  fc
    .letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer(),
        fc.boolean(),
        ...extra,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(text, tie('value'), { maxKeys: 3 }),
      ),
    }))
    .value.map((value) => JSON.parse(JSON.stringify(value)));

const between = (fence, parser) => (file) => parser(file.split(new RegExp(`^${fence}\r?\n`, 'm'))[1]);
const FILES = [
  [
    'YAML',
    "---\n# A comment\ntitle: 'Hi' # another\npoem: |+\n  # text\n\ncustom_fields:\n  zz: 1\n---\nBody\n",
    between('---', load),
  ],
  ['YAML with CRLF', '---\r\nlist:\r\n- a\r\n---\r\n', between('---', load)],
  ['empty YAML', '---\n---\n', between('---', load)],
  ['flow YAML', '---\n{title: Hi, "zz": [1]}\n---\n', between('---', load)],
  ['no frontmatter', '# Hi\n', between('---', load)],
  [
    'TOML',
    '+++\ntitle = "Hi" # c\n\n[extra]\nzz = 1\n+++\nBody',
    between('\\+\\+\\+', (source) => parse(source, { integersAsBigInt: false })),
  ],
  ['JSON', '{\n  "title": "Hi"\n}\nBody', (file) => JSON.parse(file.slice(0, -'Body'.length))],
];
const anyValue = (name) => (name === 'TOML' ? jsonWith() : jsonWith(fc.constant(null)));

it.each(FILES)(
  'any key and value in %s reads back, to other parsers too, and leaves no trace',
  (name, file, parseElsewhere) => {
    fc.assert(
      fc.property(key, anyValue(name), (key, value) => {
        const added = change(Buffer.from(file), { kind: 'add', key, value });
        expect(JSON.stringify(rowsOf(read(added).value.meta, key))).toBe(JSON.stringify([value]));
        expect(
          JSON.stringify(Object.getOwnPropertyDescriptor(parseElsewhere(String(added)), key)?.value),
        ).toBe(JSON.stringify(value));
        expect(String(change(added, { kind: 'delete', key }))).toBe(file);
      }),
      { seed: 5, numRuns: 400 },
    );
  },
);

it.each(FILES)(
  'any run of changes to %s gives the right rows, and undoing it the same bytes',
  (name, file) => {
    const value = fc.oneof(fc.constantFrom('x', 'y', 1), anyValue(name));
    const step = fc.record({
      kind: fc.constantFrom('add', 'add', 'update', 'delete'),
      key: fc.constantFrom('a', 'b c'),
      value,
      only: fc.constantFrom(undefined, 'x', 'y', '1'),
    });
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
        let bytes = Buffer.from(file);
        const rows = { a: [], 'b c': [] };
        for (const one of steps) {
          const edits = editsFor(one, rows[one.key]);
          if (edits) rows[one.key] = applyEdits(rows[one.key], edits);
          bytes = change(bytes, one);
        }
        for (const key of Object.keys(rows)) {
          expect(rowsOf(read(bytes).value.meta, key)).toEqual(rows[key]);
          bytes = change(bytes, { kind: 'delete', key });
        }
        expect(String(bytes)).toBe(file);
      }),
      { seed: 6, numRuns: 60 },
    );
  },
);

it.each([
  ['a YAML block', '---\nk:\n  - "a" # a\n  - "b" # b\n  - "c" # c\n---\n'],
  ['YAML brackets', '---\nk: [\n  "a", # a\n  "b", # b\n  "c" # c\n  ]\n---\n'],
  ['TOML', '+++\nk = [\n  "a", # a\n  "b", # b\n  "c", # c\n]\n+++\n'],
])('items that stay in a list in %s keep their comments', (_, file) => {
  fc.assert(
    fc.property(fc.subarray(['a', 'b', 'c']), fc.array(fc.integer()), (kept, added) => {
      const text = String(
        change(Buffer.from(file), { kind: 'update', key: 'k', value: [...kept, ...added] }),
      );
      expect([...text.matchAll(/"(\w)",? # \1\n/g)].map((match) => match[1])).toEqual(kept);
    }),
    { seed: 7 },
  );
});

describeWithShared('files that other people wrote', 'corpora', () => {
  it.each([
    ['wordpress-export', 80],
    ['rust-blog', 754],
    ['astro-docs', 573],
    ['next-blog', 13],
  ])('in %s: a key comes and goes without trace, and every key can be changed', (name, count) => {
    const folder = unpackCorpus(name);
    const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.mdx?$/.test(path));
    expect(paths).toHaveLength(count);
    for (const path of paths) {
      const bytes = readFileSync(join(folder, path));
      const added = change(bytes, { kind: 'add', key: 'new key', value: ['007', { a: 'no' }] });
      expect(added.length, path).toBeGreaterThan(bytes.length);
      expect(change(added, { kind: 'delete', key: 'new key' }).equals(bytes), path).toBe(true);
      for (const key of read(bytes).value.meta.keys) {
        expect(
          rowsOf(read(change(bytes, { kind: 'update', key, value: 'x' })).value.meta, key),
          path,
        ).toEqual(['x']);
        expect(read(change(bytes, { kind: 'delete', key })).value.meta.keys, path).not.toContain(key);
      }
    }
  });
});
