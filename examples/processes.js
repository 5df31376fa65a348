// What the examples' commands share: running other programs, and ending together with them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const POSTMETA = join(import.meta.dirname, '../dist/cli/main.js');

const children = new Set();
process.on('exit', () => {
  for (const child of children) child.kill();
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));

/** Runs a program to its end. If it fails, so does this process. */
export async function run(command, args, options) {
  const child = spawn(command, args, { stdio: 'inherit', ...options });
  children.add(child);
  const [code] = await once(child, 'exit');
  children.delete(child);
  if (code !== 0) process.exit(code ?? 1);
}

/** Starts a Node server, and gives the match of `ready` in its output. If it ends, so does this process. */
export function serve(args, ready, { cwd, env } = {}) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env }, stdio });
  children.add(child);
  child.on('exit', (code) => process.exit(code ?? 1));
  return new Promise((resolve) => {
    createInterface(child.stdout).on('line', (line) => {
      console.log(line);
      const match = ready.exec(line);
      if (match) resolve(match);
    });
  });
}

/** Starts `postmeta serve` on a free loopback port, and gives its URL. */
export async function servePostmeta(args, env) {
  const place = ['--host', '127.0.0.1', '--port', '0', '--log-format', 'text'];
  const [, url] = await serve([POSTMETA, 'serve', ...args, ...place], / at (http:\S+)$/, { env });
  return url;
}
