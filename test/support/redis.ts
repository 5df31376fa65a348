import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { freePort } from './ports.ts';
import { tempFolder } from './site.ts';

/** A throw-away server on a free loopback port, ended with the test. With `tls` settings, it speaks only TLS. */
export async function openRedis(program: string, tls?: string[]) {
  const port = await freePort();
  const listening = tls ? ['--port', '0', '--tls-port', String(port), ...tls] : ['--port', String(port)];
  const args = ['--bind', '127.0.0.1', ...listening, '--save', '', '--dir', tempFolder()];
  let child: ReturnType<typeof spawn>;
  const redis = {
    url: `${tls ? 'rediss' : 'redis'}://127.0.0.1:${port}`,
    start: () =>
      new Promise<void>((resolve, reject) => {
        child = spawn(program, args).on('exit', (code) => reject(new Error(`Redis exited with ${code}.`)));
        child.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve());
      }),
    signal: (name: NodeJS.Signals) => child.kill(name),
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
  };
  onTestFinished(redis.stop);
  await redis.start();
  return redis;
}
