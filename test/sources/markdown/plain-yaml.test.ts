import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseYaml } from '../../../src/sources/markdown/document/frontmatter/parse-yaml.ts';
import { readPlainYaml } from '../../../src/sources/markdown/document/frontmatter/plain-yaml.ts';

const USUAL = ['a', 'Word', ' ', '1', '0', '.5', 'true', 'null', 'é', '日本', '2026-01-15', '/x.png'];
const ODD = [
  ...`:#,[]{}"'\\-?&*!|>%@\`~=<_$(\t\u00a0\u2028\u3000\ufeff😀`,
  ': ',
  ' #',
  '\n',
  '\n ',
  '- ',
  '{{',
];

const mostly = (usual, odd) =>
  fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );
const text = fc.array(mostly(USUAL, ODD), { maxLength: 4 }).map((parts) => parts.join(''));
const scalar = fc
  .tuple(fc.constantFrom('', '', '"', "'"), text)
  .map(([quote, inside]) => quote + inside + quote);
const item = fc.tuple(mostly(['\n  - '], ['\n- ', '\n   - ', '\n\n  -  ', '\n  -']), scalar);
const value = fc.oneof(
  scalar.map((one) => ` ${one}`),
  fc.array(scalar, { maxLength: 3 }).map((items) => ` [${items.join(', ')}]`),
  fc.array(item, { maxLength: 3 }).map((items) => items.flat().join('')),
);
const key = mostly(
  ['title', 'draft', 'status', 'a-b', '_c', 'true'],
  ['__proto__', 'toString', '1', ' a', '<<'],
);
const block = fc
  .array(fc.tuple(key, value), { minLength: 1, maxLength: 3 })
  .map((entries) => entries.map(([name, rest]) => `${name}:${rest}\n`).join(''));

it('reads what the YAML parser reads, and only where that has nothing to warn of', () => {
  let taken = 0;
  fc.assert(
    fc.property(block, (source) => {
      const entries = readPlainYaml(source);
      if (entries === null) return;
      taken++;
      const warnings = [];
      const parsed = parseYaml(source, (_, message) => warnings.push(message));
      expect([entries, warnings]).toStrictEqual([Object.entries(parsed.data), []]);
    }),
    { seed: 9, numRuns: 20_000 },
  );
  expect(taken).toBeGreaterThan(2000);
});
