import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');

/** The built command. `npm test` builds it first; before a bare `vitest`, run `npm run build`. */
export const COMMAND = join(ROOT, 'dist/cli/main.js');

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  /** Its standard input. */
  input?: string;
}

/** Node with these arguments, and none of the developer's own `POSTMETA_*` variables. The caller ends it. */
function spawnNode(args: string[], { cwd = ROOT, env = {}, input = '' }: Options) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('POSTMETA_'));
  const child = spawn(process.execPath, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  // A command may exit without reading its input.
  child.stdin.on('error', () => {}).end(input);
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  return { child, output, exited, stop };
}

/** Runs Node to its end, and gives `{ code, stdout, stderr }`. */
export function runNode(args: string[], options: Options = {}) {
  const { exited, stop } = spawnNode(args, options);
  onTestFinished(async () => void (await stop('SIGKILL')));
  return exited;
}

/** Runs `postmeta` to its end, and gives `{ code, stdout, stderr }`. */
export function runCli(args: string[], options: Options = {}) {
  return runNode([COMMAND, ...args], options);
}

/** `postmeta serve` on a free port, once it is ready. The caller stops it, so it suits `beforeAll`. */
export async function startServer(args: string[] = [], options: Options = {}) {
  const running = spawnNode([COMMAND, 'serve', '--port', '0', ...args], options);
  const url = await new Promise<string>((resolve, reject) => {
    running.child.stdout.on('data', () => {
      const [, printed] = / at (http:\S+)\n/.exec(running.output.stdout) ?? [];
      if (printed) resolve(printed);
    });
    running.exited.then(({ code, stderr }) => reject(new Error(`serve exited with ${code}:\n${stderr}`)));
  });
  const post = (query: string, variables?: object, token?: string) =>
    fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query, variables }),
    });
  return {
    ...running,
    url,
    post,
    run: async (query: string, variables?: object, token?: string) =>
      (await post(query, variables, token)).json(),
  };
}

/** Like `startServer`, and ended when the test ends. */
export async function openServer(args: string[] = [], options: Options = {}) {
  const server = await startServer(args, options);
  onTestFinished(async () => void (await server.stop('SIGKILL')));
  return server;
}
