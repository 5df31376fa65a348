import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareText } from '../../src/util/text.ts';

it('orders any two texts as the collator does', () => {
  const { compare } = new Intl.Collator('en', { sensitivity: 'base' });
  const unit = fc.oneof(
    fc.constantFrom(...'aAbl -_1', '\t', '\0', '\u0301', '\u0338', '·', 'á', 'ß', 's', '😀'),
    fc.integer({ min: 0, max: 127 }).map((code) => String.fromCharCode(code)),
  );
  const text = fc.string({ unit, maxLength: 3 });
  const pairs = fc.sample(fc.tuple(text, text, text), { seed: 1, numRuns: 20_000 });
  const differing = pairs
    .map(([start, a, b]) => [start + a, start + b])
    .filter(([a, b]) => Math.sign(compareText(a, b)) !== compare(a, b));
  expect(differing).toEqual([]);
});
