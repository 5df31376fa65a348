import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromStored, toStored } from '../../../src/sources/wordpress/php/stored-value.ts';

const SEEDED = { seed: 6, numRuns: 2000 };
const nested = (levels, inner) => `${'a:1:{i:0;'.repeat(levels)}${inner}${'}'.repeat(levels)}`;

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('";', 'N;', 'i:1;', ' a:0:{} ', 's:1:"a";', 'a:1:', '__proto__', '0', '-0', '01'),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.boolean(), fc.constant(null), fc.maxSafeInteger()),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number || 0),
    fc.array(tie('tree'), { maxLength: 4 }),
    // Keys that count up from 0 would make a list, so each object has one that does not.
    fc.dictionary(text, tie('tree'), { maxKeys: 4 }).map((object) => ({ ...object, named: 1 })),
  ),
}));

describe('serialised values', () => {
  it.each([
    ['s:9:"é😀";x";', 'é😀";x'],
    ['a:4:{i:0;b:0;i:1;N;i:2;d:0.5;i:3;i:-7;}', [false, null, 0.5, -7]],
    ['a:2:{i:1;s:1:"b";i:0;s:1:"a";}', { 0: 'a', 1: 'b' }],
    ['i:9223372036854775807;', '9223372036854775807'],
    ['d:-INF;', '-INF'],
    [' a:0:{}\n', []],
    ['s:6:"a:0:{}";', 'a:0:{}'],
    ['a:1:{i:0;s:4:"i:1;";}', ['i:1;']],
    ['O:3:"Foo":3:{s:1:"a";i:1;s:4:"\0*\0b";i:2;s:6:"\0Foo\0c";i:3;}', { a: 1 }],
    ['a:4:{i:0;s:1:"a";i:1;R:2;i:2;s:1:"b";i:3;R:3;}', ['a', 'a', 'b', 'b']],
    ['a:4:{i:0;O:1:"A":0:{}i:1;r:2;i:2;i:5;i:3;R:4;}', [{}, {}, 5, 5]],
  ])('reads %j as %j', (stored, value) => {
    expect(fromStored(stored)).toEqual(value);
  });

  it('keeps __proto__ an ordinary key', () => {
    const value = fromStored('a:1:{s:9:"__proto__";a:1:{s:1:"x";i:1;}}');
    expect([JSON.stringify(value), value.x]).toEqual(['{"__proto__":{"x":1}}', undefined]);
  });

  const doubling = Array.from(
    { length: 40 },
    (_, index) => `i:${index + 1};a:2:{i:0;R:${index + 2};i:1;R:${index + 2};}`,
  );
  it.each([
    ['a length in characters', 's:1:"é";'],
    ['a length left by search and replace', 'a:1:{i:0;s:18:"https://example.com";}'],
    ['a count that is too high', 'a:99999999999:{i:0;i:1;}'],
    ['text after the value', 'i:1;i:2;'],
    ["a class's own format", 'C:3:"Foo":1:{x}'],
    ['a cycle', 'a:1:{i:0;R:1;}'],
    ['a reference to nothing', 'a:1:{i:0;R:9;}'],
    ['references that double 40 times', `a:41:{i:0;i:1;${doubling.join('')}}`],
    ['10,000 levels', nested(10_000, 'N;')],
    ['too many levels by way of a reference', `a:2:{i:0;${nested(100, 'N;')}i:1;${nested(100, 'R:2;')}}`],
  ])('gives the raw text for %s', (_, stored) => {
    expect(fromStored(stored)).toBe(stored);
  });

  it('reads back any text or list that it stored', () => {
    const check = (value) =>
      void expect(JSON.stringify(fromStored(toStored(value)))).toBe(JSON.stringify(value));
    fc.assert(fc.property(fc.oneof(text, fc.array(tree, { maxLength: 3 })), check), SEEDED);
  });

  it('gives the raw text for a value that is cut short anywhere', () => {
    const check = (value, at) => {
      const stored = toStored([value]);
      const cut = stored.slice(0, at % stored.length);
      expect(fromStored(cut)).toBe(cut);
    };
    fc.assert(fc.property(tree, fc.nat(), check), SEEDED);
  });

  it('gives the raw text or plain JSON, however a value is damaged', () => {
    const piece = fc.constantFrom(
      '',
      '9',
      '-',
      '"',
      ';',
      '{',
      '}',
      'é',
      '\0',
      'R:1;',
      'r:2;',
      'O:1:"A":',
      'd:NAN;',
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { minLength: 1, maxLength: 3 });
    const check = (value, changes) => {
      let stored = toStored([value]);
      for (const [at, length, added] of changes)
        stored = stored.slice(0, at % stored.length) + added + stored.slice((at % stored.length) + length);
      const read = fromStored(stored);
      expect(read).toEqual(JSON.parse(JSON.stringify(read)));
    };
    fc.assert(fc.property(tree, edits, check), { ...SEEDED, numRuns: 5000 });
  });
});
