import { spawn } from 'node:child_process';
import { once } from 'node:events';

/**
 * Starts a command and waits until it prints `ready`. The caller stops it, which signals the whole
 * process group as Ctrl+C does, and waits until every process has let go of the output.
 */
export async function startCommand([command, ...args]: string[], cwd: string, ready: RegExp, env = {}) {
  const child = spawn(command, args, { cwd, env: { ...userEnvironment(), ...env }, detached: true });
  const closed = once(child, 'close');
  const signal = () => {
    try {
      process.kill(-child.pid, 'SIGINT');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.once('exit', signal);

  let output = '';
  const match = await new Promise<RegExpExecArray>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text;
        const found = ready.exec(output);
        if (found) resolve(found);
      });
    }
    closed.then(([code]) => reject(new Error(`${command} exited with ${code}:\n${output}`)), reject);
  });
  const stop = async () => {
    process.off('exit', signal);
    signal();
    await closed;
  };
  return { match, stop };
}

/** Without Vitest's NODE_ENV, which changes a Next build, and without the developer's own settings. */
export function userEnvironment() {
  const kept = Object.entries(process.env).filter(([name]) => !/^(NODE_ENV$|POSTMETA_|VITEST)/.test(name));
  return { ...Object.fromEntries(kept), NO_COLOR: '1' };
}

export async function ask(url: string, query: string, token?: string) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query }) })).json();
}
