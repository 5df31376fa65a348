import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';

/** The full path of the first of these programs that is on PATH. */
export function findProgram(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean).concat('/usr/sbin');
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

/**
 * A suite that needs a program, known by any of `names`. Without it the suite is skipped, and says
 * which program it lacks; with CI=true it fails, so that CI cannot pass by testing less.
 */
export function describeWithProgram(title: string, names: string[], suite: (path: string) => void): void {
  const path = findProgram(names);
  if (path) {
    describe(title, () => suite(path));
    return;
  }
  const reason = `${names[0]} is not on PATH`;
  it(`${title} (needs ${names[0]})`, ({ skip }) => {
    if (process.env.CI === 'true') throw new Error(`${reason}, and CI=true forbids skipping "${title}".`);
    // The default reporter counts skipped tests without naming them.
    process.stderr.write(`Skipped "${title}": ${reason}.\n`);
    skip(reason);
  });
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
