import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import matter from 'gray-matter';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { splitWithGrayMatter } from '../../../../src/sources/markdown/document/frontmatter/gray-matter.ts';
import { locateBlock } from '../../../../src/sources/markdown/document/frontmatter/locate.ts';
import { splitFile } from '../../../../src/sources/markdown/document/split-file.ts';
import { read } from './read.ts';

vi.mock('../../../../src/sources/markdown/document/frontmatter/locate.ts', { spy: true });

const CONTENT = join(import.meta.dirname, '../../../../content');
const SAMPLES = readdirSync(CONTENT, { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.md'),
);

beforeEach(() => {
  vi.mocked(locateBlock).mockClear();
});

describe('gray-matter', () => {
  it('splits every sample file, and caches none', () => {
    expect(SAMPLES.length).toBeGreaterThan(10);
    for (const path of SAMPLES) {
      const bytes = readFileSync(join(CONTENT, path));
      expect(splitFile(bytes).body()).toBe(matter(bytes, {}).content);
    }
    expect(locateBlock).not.toHaveBeenCalled();
    expect(matter).toHaveProperty('cache', {});
  });

  it.each([
    '---\r\ntitle: A\r\n---\r\nBody',
    '\ufeff---\ntitle: A\n---\nBody',
    '+++\ntitle = "A"\n+++\nBody',
    '---toml\ntitle = "A"\n---\nBody',
    '---json\n{"title": "A"}\n---\nBody',
    ';;;\n{"title": "A"}\n;;;\nBody',
    `---\ntitle: A\n${'# A comment.\n'.repeat(200)}---\nBody`,
  ])('splits ordinary file %#', (text) => {
    expect(splitWithGrayMatter(text.replace('\ufeff', ''))).not.toBeNull();
    const { block, body } = splitFile(Buffer.from(text));
    expect(body()).toBe('Body');
    expect(vi.mocked(locateBlock).mock.results.map(({ value }) => value)).not.toContainEqual(block);
    expect(read(text)).toMatchObject({ title: 'A', problems: [] });
  });

  it.each(['---\n\u00a0\n---\nBody', '+++\n\u00a0# A comment.\n+++\nBody'])(
    'leaves no keys in %j',
    (text) => {
      expect(read(text)).toMatchObject({ isServed: true, values: {}, problems: [] });
    },
  );

  it.each(['js', 'javascript', ' JS'])('never runs ---%s', (label) => {
    expect(read(`---${label}\n{ title: (globalThis.hasRun = true) }\n---\n`).isServed).toBe(false);
    expect(globalThis).not.toHaveProperty('hasRun');
  });

  it('finds the same block as the code for unusual files, wherever it finds one', () => {
    const fence = fc.constantFrom('---', '---', '+++', ';;;');
    const ending = fc.constantFrom('\n', '\n', '\n', '\r\n', '\r\n', '\r', '\r\r\n', ' \n', '');
    const padding = fc.oneof(fc.integer({ min: 365, max: 385 }), fc.integer({ min: 4075, max: 4095 }));
    const line = fc.oneof(
      fence,
      fence,
      fc.constantFrom('a: 1', '', '# b', '...', '----', '--- a', ' ---'),
      padding.map((length) => 'x'.repeat(length)),
    );
    const lines = fc.array(fc.tuple(line, ending), { maxLength: 6 });
    let splitCount = 0;
    fc.assert(
      fc.property(fence, fc.constantFrom('', '', 'yml', 'json'), ending, lines, (...parts) => {
        const text = parts.flat(2).join('');
        const block = splitWithGrayMatter(text);
        if (block === null) return;
        splitCount++;
        expect(block).toEqual(locateBlock(text));
      }),
      { seed: 13, numRuns: 10_000 },
    );
    expect(splitCount).toBeGreaterThan(500);
  });
});
