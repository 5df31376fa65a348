import fc from 'fast-check';
import { dump } from 'js-yaml';
import { stringify } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { repairYaml } from '../../../../src/sources/markdown/document/frontmatter/yaml-repair.ts';
import { readBody } from '../../../../src/sources/markdown/document/split-file.ts';
import { read, readToml, readYaml } from './read.ts';

const RUNS = { seed: 20260115, numRuns: 1000 };

const PIECES = [
  ...[
    '---',
    '+++',
    '...',
    '\n',
    '\n',
    '\r\n',
    '\t',
    ' ',
    '  ',
    ': ',
    ' = ',
    '- ',
    '? ',
    ' #',
    '|',
    '>',
    ',',
    '\\',
    '@',
  ],
  ...[
    '"',
    "'",
    '"""',
    '[',
    ']',
    '{',
    '}',
    '&a ',
    '*a',
    '<<',
    '!x ',
    '\0',
    'é',
    '🍰',
    '0',
    '1.10',
    '1e3',
    '2020-01-02',
  ],
  ...['true', 'null', 'title', 'date', 'tags', 'status', 'meta_rows', '__proto__'],
];
const syntax = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''));
const text = fc.oneof(syntax, fc.string({ unit: 'binary' }), fc.constantFrom(...PIECES));
/** Whole numbers past 2^53 are kept as text, and JSON has no negative zero. */
const number = fc
  .oneof(fc.maxSafeInteger(), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .filter((value) => !Object.is(value, -0) && (Math.abs(value) < 2 ** 53 || Math.abs(value) >= 1e21));

function valuesOf(...scalars: fc.Arbitrary<unknown>[]): fc.Arbitrary<unknown> {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(...scalars),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    ),
  })).value;
}

const tomlValue = valuesOf(text, number, fc.boolean());
const anyValue = valuesOf(text, number, fc.boolean(), fc.constant(null));
const yamlStyle = fc.record({
  flowLevel: fc.constantFrom(-1, 1, 2),
  quotingType: fc.constantFrom('"' as const, "'" as const),
  lineWidth: fc.constantFrom(-1, 20),
});

describe('any value reads back the same', () => {
  it('from YAML', () => {
    const property = fc.property(anyValue, yamlStyle, (value, style) => {
      expect(read(`---\n${dump({ value }, style)}---\n`).values).toEqual({ value });
    });
    fc.assert(property, RUNS);
  });

  it('from YAML that needs repairs elsewhere', () => {
    const property = fc.property(anyValue, yamlStyle, (value, style) => {
      const source = dump({ value }, style);
      expect(read(`---\na: 1\na: b: c\n${source}---\n`).values).toEqual({ a: 'b: c', value });
    });
    fc.assert(property, RUNS);
  });

  it('from TOML', () => {
    const property = fc.property(tomlValue, (value) => {
      expect(readToml(stringify({ value })).values).toEqual({ value });
    });
    fc.assert(property, RUNS);
  });

  it('from JSON', () => {
    const property = fc.property(anyValue, fc.constantFrom('', '\t'), (value, indent) => {
      expect(read(JSON.stringify({ value }, null, indent)).values).toEqual({ value });
    });
    fc.assert(property, RUNS);
  });
});

describe('any bytes', () => {
  const fenced = fc
    .tuple(
      fc.constantFrom('---\n%\n---\n', '---\ntags: %\n---\n', '+++\na = %\n+++\n', '{"a": %}', '%'),
      syntax,
    )
    .map(([frame, inside]) => Buffer.from(frame.replace('%', inside)));

  it('give a post, or one error that names its cause', () => {
    const property = fc.property(fc.oneof(fc.uint8Array(), fenced, fenced, fenced), (bytes) => {
      const { isServed, problems } = read(bytes);
      if (isServed) expect(readBody(bytes)).toBeTypeOf('string');
      else expect(problems).toEqual([expect.stringMatching(/^[1-9]\d*: (?!the file cannot be read)/)]);
    });
    fc.assert(property, { ...RUNS, numRuns: 5000 });
  });

  it('around a line that says draft never publish the post', () => {
    const inside = syntax.filter((source) => !/---|\.\.\./.test(source));
    const property = fc.property(inside, inside, (above, below) => {
      expect(readYaml(`a: ${above}\ndraft: true\nb: ${below}`).status).not.toBe('publish');
    });
    fc.assert(property, RUNS);
  });

  it('keep their lines when they are repaired', () => {
    const property = fc.property(syntax, (source) => {
      expect(repairYaml(`${source}\n`, () => {}).split('\n').length).toBe(source.split('\n').length + 1);
    });
    fc.assert(property, RUNS);
  });
});
