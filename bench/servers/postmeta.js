import { randomBytes } from 'node:crypto';
import { freePort } from '../support/http.js';
import { run, start, tempFolder, whenListening } from '../support/processes.js';
import { POSTMETA } from '../support/programs.js';
import { asFile } from '../workload/answers.js';
import { checkList } from '../workload/checks.js';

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
 * @param {string} folder
 * @param {string} home
 */
export async function indexFolder(folder, home) {
  await run(process.execPath, [POSTMETA, 'index', folder], { env: { XDG_CACHE_HOME: home }, cwd: home });
}
