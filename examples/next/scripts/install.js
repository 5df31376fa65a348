import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../processes.js';

/** Installs the folder's dependencies, unless they came from the lockfile as it is now. */
export async function install(cwd) {
  const lockfile = readFileSync(join(cwd, 'package-lock.json'), 'utf8');
  const installed = join(cwd, 'node_modules/.installed-lockfile');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lockfile) return;

  console.log("Installing the example's dependencies…");
  const flags = ['--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell can start.
  await run('npm', ['ci', ...flags], { cwd, shell: process.platform === 'win32' });
  writeFileSync(installed, lockfile);
}
