import { describe, expect, it } from 'vitest';
import { importProblems } from '../../scripts/import-rules.js';

describe('the import check', () => {
  it.each([
    ['cli/serve.ts', "import { a } from '../gateway.ts';"],
    ['gateway.ts', "import { a } from './sources/markdown/source.ts';"],
    ['sources/markdown/a/b.ts', "import { a } from '../c.ts';"],
    ['model/ids.ts', "import { crc32 } from 'node:zlib';"],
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
    ['helpers/a.ts', '', 'in no layer'],
  ])('refuses %s: %s', (file, text, cause) => {
    expect(importProblems(file, text)).toEqual([expect.stringMatching(`^src/${file}:1: .*${cause}`)]);
  });
});
