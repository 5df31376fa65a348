import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { freePort } from '../support/http.js';
import { run, start, tempFolder, whenListening } from '../support/processes.js';
import { program } from '../support/programs.js';

/** @typedef {Awaited<ReturnType<typeof startMariaDb>>} MariaDb */

/** @param {string} data */
const flagsFor = (data) => ['--no-defaults', `--datadir=${data}`, `--user=${userInfo().username}`];

/**
 * @param {string} dir Where its data is kept.
 * @param {string[]} flags
 */
export async function startMariaDb(dir, flags = []) {
  const data = join(dir, 'mariadb');
  if (!existsSync(data)) await install(data);
  const port = await freePort();
  const child = start(program('mariadbd'), [
    ...flagsFor(data),
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${join(tempFolder('mariadb'), 'socket')}`,
    '--skip-name-resolve',
    // Both sites fit, so that nobody waits for the disk.
    '--innodb-buffer-pool-size=1G',
    '--innodb-log-file-size=256M',
    '--innodb-flush-log-at-trx-commit=2',
    ...flags,
  ]);
  const connect = () => createConnection({ host: '127.0.0.1', port, user: 'root' });
  await (await whenListening(child, connect)).end();
  return { port, connect, pid: child.pid };
}

/**
 * Under another name until it is whole, so that an interrupted run leaves nothing to reuse.
 * @param {string} data
 */
async function install(data) {
  const partial = `${data}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  await run(program('mariadb-install-db'), [
    ...flagsFor(partial),
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ]);
  renameSync(partial, data);
}
