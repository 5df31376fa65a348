// Installs what is missing and builds, so that `npm start` and `npm test` work alone on a fresh clone.
// It runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));
if (!isInstalled()) install();
run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck']);
removeOrphanedOutput();

/** Compares the lockfile with npm's own record of what is in node_modules. */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const wanted = Object.entries(packagesIn('package-lock.json'));
  const isMet = ([path, { version, optional }]) =>
    path === '' || (installed[path] ? installed[path].version === version : optional);
  return existsSync('node_modules/typescript') && wanted.every(isMet);
}

function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}

function install() {
  console.error('Installing dependencies…');
  // The npm that called this script hands down its own settings, so the ones that matter are spelled out.
  const flags = ['--include=dev', '--global=false', '--dry-run=false', '--no-save', '--ignore-scripts'];
  const args = ['install', ...flags, '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell can start.
  run('npm', args, { shell: process.platform === 'win32' });
}

/** The compiler leaves the output of a deleted source file behind, and `npm pack` would ship it. */
function removeOrphanedOutput() {
  for (const output of readdirSync('dist', { recursive: true })) {
    const source = join('src', output.replace(/\.(d\.ts|js)$/, '.ts'));
    if (!existsSync(source)) rmSync(join('dist', output), { recursive: true, force: true });
  }
}

/** All output goes to stderr: stdout belongs to the command that follows, or to `npm pack`. */
function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
