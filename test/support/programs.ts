import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { describe, it } from 'vitest';

/** The full path of the first of these programs that is on PATH. */
export function findProgram(names: string[]): string | undefined {
  return findPrograms(names)[0];
}

/** Each of these programs that is on PATH. A name may also be a full path. */
export function findPrograms(names: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean).concat('/usr/sbin');
  const paths = names.flatMap((name) => folders.map((folder) => resolve(folder, name)));
  return [...new Set(paths)].filter(isExecutable);
}

/**
 * A suite that needs a program, known by any of `names`. Without it the suite is skipped, and says
 * which program it lacks; with CI=true it fails, so that CI cannot pass by testing less.
 */
export function describeWithProgram(title: string, names: string[], suite: (path: string) => void): void {
  describeWithPath(title, names[0], findProgram(names), suite);
}

/** Like `describeWithProgram`, for a program that the caller has looked for. */
export function describeWithPath(
  title: string,
  name: string,
  path: string | undefined,
  suite: (path: string) => void,
): void {
  if (path) {
    describe(title, () => suite(path));
    return;
  }
  const reason = `${name} is not on PATH`;
  it(`${title} (needs ${name})`, ({ skip }) => {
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
