import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, send } from '../support/http.js';
import { run, start, tempFolder, whenListening } from '../support/processes.js';
import { POSTMETA } from '../support/programs.js';
import { asFile, asRow } from '../workload/answers.js';
import { checkList } from '../workload/checks.js';
import { LISTED_KEYS } from '../workload/queries.js';

export const TOKENS = { read: randomBytes(32).toString('hex'), write: randomBytes(32).toString('hex') };

/**
 * Resolves at the first answer to the list, which must be right.
 * `home` is the cache folder and the working directory: new and empty, unless given.
 * @param {import('../content/posts.js').Site} site
 * @param {string[]} args
 * @param {{ home?: string, shape?: import('../workload/answers.js').Shape }} [options]
 */
export async function startPostmeta(site, args, { home = tempFolder('home'), shape = asFile } = {}) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/graphql`;
  const env = { XDG_CACHE_HOME: home, POSTMETA_READ_TOKEN: TOKENS.read, POSTMETA_WRITE_TOKEN: TOKENS.write };
  const started = performance.now();
  const child = start(process.execPath, [POSTMETA, 'serve', ...args, '--port', String(port)], {
    env,
    cwd: home,
  });
  const list = await whenListening(child, () => checkList(url, site, shape));
  return { url, list, pid: child.pid, stop: child.stop, startUpMs: performance.now() - started };
}

/**
 * @param {import('./wordpress.js').Database} database
 * @param {string[]} keys
 */
export const flagsFor = ({ host, name }, keys = [...LISTED_KEYS, 'views']) => [
  '--wordpress',
  `mysql://root@${host}/${name}`,
  '--expose',
  keys.join(),
];

/**
 * Resolves once the mirror answers. It holds all the meta that a visitor sees of the same posts as files.
 * @param {import('../content/posts.js').Site} site
 * @param {import('./wordpress.js').Database} database
 * @param {string[]} args
 */
export async function startMirror(site, database, args) {
  const started = performance.now();
  const keys = Object.keys(site.posts[0].meta).filter((key) => !key.startsWith('_'));
  const server = await startPostmeta(site, [...flagsFor(database, keys), ...args], { shape: asRow });
  for (;;) {
    const { state, following } = JSON.parse((await send(new URL('/ready', server.url).href)).body).mirror;
    if (state === 'serving') return { ...server, following, loadMs: performance.now() - started };
    if (state === 'too-large') throw new Error('The site is too large for the mirror.');
    await sleep(50);
  }
}

/**
 * @param {string} folder
 * @param {string} home
 */
export async function indexFolder(folder, home) {
  await run(process.execPath, [POSTMETA, 'index', folder], { env: { XDG_CACHE_HOME: home }, cwd: home });
}
