import { join } from 'node:path';
import { freePort } from '../support/http.js';
import { start, whenListening } from '../support/processes.js';
import { checkList } from '../workload/checks.js';

/** @param {string} name */
export const baselineScript = (name) => join(import.meta.dirname, '../baselines', `${name}.js`);

/**
 * Starts a server from `baselines/`, and gives the load for its list.
 * @param {string} name
 * @param {import('../content/posts.js').Site} site
 * @param {string} argument
 */
export async function startBaseline(name, site, argument) {
  const port = await freePort();
  const child = start(process.execPath, [baselineScript(name), String(port), argument]);
  return whenListening(child, () => checkList(`http://127.0.0.1:${port}/graphql`, site));
}
