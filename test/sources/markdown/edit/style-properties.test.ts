import fc from 'fast-check';
import { load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { update } from './update.ts';

const PIECES = [
  ...'ab01579e_.,:-+#?!&*|>%@`~=/\\\'"[]{}   \n\n\n\t\ré\u00a0\u0085\u2028🍰',
  ...['no', 'true', 'null', '0x', '12:30', '2024-01-01', ' 10:00:00', '---', '+++', '...', '"""', "'''"],
  ...['z: 2', 'draft: true', 'a few more words that make a line long enough to wrap'],
];
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));
const anyText = fc.oneof(joined(PIECES, 3), joined(PIECES, 12));
const RUNS = { seed: 12, numRuns: 200 };

const READERS = {
  '---': [load, (source) => parse(source), (source) => parse(source, { version: '1.1' })],
  '+++': [parseToml],
};
const alone = (text) => text;
const inList = (text) => [text];
const STYLES = [
  ['---', 'k: hello # why\nz: 1', alone],
  ['---', "k: 'hello'\nz: 1", alone],
  ['---', 'k: a b\n  a\n  b\nz: 1', alone],
  ['---', "k: 'a b\n  a\n\n  b'\nz: 1", alone],
  ['---', 'k: "a b\n  a\n  b"\nz: 1', alone],
  ['---', 'k: |- # why\n   hello\n# next\nz: 1', alone],
  ['---', 'k: >-\n  hello\nz: 1', alone],
  ['---', 'k: >-\n  a\n  b\nz: 1', alone],
  ['---', 'k: [hello]\nz: 1', inList],
  ['---', 'k:\n- hello\nz: 1', inList],
  ['---', 'k:\n  - |-\n    hello\nz: 1', inList],
  ['---', 'k:\n- p: >-\n    hello\nz: 1', (text) => [{ p: text }]],
  ['+++', "k = 'hello'\nz = 1", alone],
  ['+++', "k = ['''\nhello''']\nz = 1", inList],
  ['+++', 'k = """\na \\\n  b"""\nz = 1', alone],
];

it.each(STYLES)('any two texts in turn in %s %j mean the same to other parsers', (fence, inside, wrap) => {
  fc.assert(
    fc.property(anyText, anyText, (first, second) => {
      let bytes = Buffer.from(`${fence}\n${inside}\n${fence}\n`);
      for (const value of [wrap(first), wrap(second)]) {
        bytes = update(bytes, 'k', value);
        const [, source] = String(bytes).split(new RegExp(`^[${fence[0]}]{3}`, 'm'));
        for (const reader of READERS[fence]) expect({ ...reader(source) }).toEqual({ k: value, z: 1 });
      }
    }),
    RUNS,
  );
});

const prose = joined([' word', ', and', '/path', '.', ' é', '?a=1', ' "so"', ' \\', ' (1)'], 60);
const lines = joined([' word', '\nline', '\n\n# next', '\n  deeper', ': "so"', "'s"], 40);

it.each([
  ['---', 'k: hello # why', prose],
  ['---', "k: 'hello'", prose],
  ['---', 'k: "hello"', anyText],
  ['---', 'k: |- # why\n   hello', lines],
  ['---', 'k: >-\n    hello', fc.oneof(prose, lines)],
  ['+++', "k = 'hello'", prose],
  ['+++', "k = '''\nhello'''", lines],
  ['+++', 'k = """hello"""', lines],
])('%s %j comes back whole from any text that its style can hold', (fence, inside, text) => {
  const file = `${fence}\n${inside}\n${fence}\n`;
  fc.assert(
    fc.property(text, (rest) => {
      expect(String(update(update(Buffer.from(file), 'k', `A${rest}`), 'k', 'hello'))).toBe(file);
    }),
    RUNS,
  );
});
