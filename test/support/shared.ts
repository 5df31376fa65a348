import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';
import { tempFolder } from './site.ts';

const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));

/** A path in `../shared`, the folder beside the checkout that holds other people's content. */
export const sharedPath = (path: string) => join(SHARED, path);

export const readSharedJson = (path: string) => JSON.parse(readFileSync(sharedPath(path), 'utf8'));

/** A suite that reads `../shared/<path>`. Without it the suite is skipped by name, even in CI. */
export function describeWithShared(title: string, path: string, suite: () => void): void {
  if (existsSync(sharedPath(path))) {
    describe(title, suite);
    return;
  }
  it(`${title} (needs ../shared/${path})`, ({ skip }) => {
    const reason = `../shared/${path} is not there`;
    // The default reporter counts skipped tests without naming them.
    process.stderr.write(`Skipped "${title}": ${reason}.\n`);
    skip(reason);
  });
}

/** Answers with the corpus's content folder. In `beforeAll`, pass a `makeFolder()` and remove it yourself. */
export function unpackCorpus(name: string, into = tempFolder()): string {
  execFileSync('tar', ['-xzf', sharedPath(`corpora/${name}.tar.gz`), '-C', into]);
  return join(into, name);
}
