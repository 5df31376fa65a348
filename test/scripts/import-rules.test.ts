import { describe, expect, it } from 'vitest';
import { importCycles, importProblems } from '../../scripts/import-rules.js';

describe('the import check', () => {
  it.each([
    ['cli/serve.ts', "import { a } from '../gateway.ts';"],
    ['gateway.ts', "import { a } from './sources/markdown/source.ts';"],
    ['sources/markdown/a/b.ts', "import { a } from '../c.ts';"],
    ['model/ids.ts', "import { crc32 } from 'node:zlib';"],
    ['util/a.ts', "import { setImmediate } from 'node:timers/promises';"],
    ['store/a.ts', "import { LRUCache } from 'lru-cache';"],
  ])('lets %s %s', (file, text) => {
    expect(importProblems(file, text)).toEqual([]);
  });

  it.each([
    ['site/a.ts', "import type {\n  A,\n} from '../api/a.ts';", 'point one way'],
    ['server/a.ts', "export { a } from '../config/options.ts';", 'point one way'],
    ['gateway.ts', "await import('./cli/main.ts');", 'point one way'],
    ['sources/markdown/a.ts', "import '../wordpress/a.ts';", 'nothing of each other'],
    ['sources/markdown/a.ts', "import { a } from 'graphql';", 'nothing of GraphQL'],
    ['model/a.ts', "import { a } from 'node:fs/promises';", 'no I/O'],
    ['model/a.ts', "import { a } from 'node:timers';", 'no I/O'],
    ['util/a.ts', "import { a } from 'node:net';", 'no I/O'],
    ['util/a.ts', "import { a } from 'lru-cache';", 'no packages'],
    ['store/a.ts', "import { a } from 'node:fs/promises';", 'no files'],
    ['store/a.ts', "import { a } from 'fs';", 'no files'],
    ['store/a.ts', "import type { A } from 'kysely';", 'no SQL'],
    ['store/a.ts', "import { a } from 'mysql2/promise';", 'no SQL'],
    ['store/a.ts', "import { a } from 'graphql';", 'nothing of GraphQL'],
    ['helpers/a.ts', '', 'in no layer'],
  ])('refuses %s: %s', (file, text, cause) => {
    expect(importProblems(file, text)).toEqual([expect.stringMatching(`^src/${file}:1: .*${cause}`)]);
  });
});

describe('the cycle check', () => {
  const cyclesIn = (files) => importCycles(new Map(Object.entries(files)));

  it('lets two files share an import', () => {
    const files = { 'a.ts': "import './b.ts';\nimport './c.ts';", 'b.ts': "import './c.ts';", 'c.ts': '' };
    expect(cyclesIn(files)).toEqual([]);
  });

  it.each([
    "import { b } from '../b.ts';",
    "import type { B } from '../b.ts';",
    "export { b } from '../b.ts';",
    "await import('../b.ts');",
  ])('names the files of a cycle that ends in %s', (text) => {
    const files = { 'a.ts': "import './b.ts';", 'b.ts': "import './x/c.ts';", 'x/c.ts': `\n${text}` };
    expect(cyclesIn(files)).toEqual([
      'src/x/c.ts:2: imports ../b.ts, which closes a cycle: b.ts → x/c.ts → b.ts',
    ]);
  });
});
