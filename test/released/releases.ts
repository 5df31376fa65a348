import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { tempFolder } from '../support/site.ts';
import { makeProject } from './drive.js';

async function load(name: string) {
  const folder = join(import.meta.dirname, name);
  const read = (path: string) => readFileSync(join(folder, path), 'utf8');
  return {
    name,
    read,
    usage: await import(join(folder, 'usage.js')),
    surface: JSON.parse(read('recorded/surface.json')),
    /** A copy of what the release stored, with the present build installed. Removed when the test ends. */
    project: () => makeProject(tempFolder(), folder, ROOT),
    /** WordPress's tables, and the rows that the release left in them. */
    sql: readFileSync(join(ROOT, 'test/fixtures/wordpress-tables.sql'), 'utf8') + read('recorded/rows.sql'),
    async expectAnswers(site: string, execute) {
      const query = read('operations.graphql');
      for (const line of read(`recorded/answers-${site}.jsonl`).trim().split('\n')) {
        const { data, ...operation } = JSON.parse(line);
        expect(await execute({ query, ...operation }), JSON.stringify(operation)).toEqual({ data });
      }
    },
  };
}

export const releases = await Promise.all(
  readdirSync(import.meta.dirname)
    .filter((name) => name.startsWith('format-'))
    .map(load),
);
