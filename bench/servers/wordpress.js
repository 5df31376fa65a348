import { existsSync, writeFileSync } from 'node:fs';
import { availableParallelism, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, send } from '../support/http.js';
import { run, start, tempFolder, whenListening } from '../support/processes.js';
import { program } from '../support/programs.js';

/** @typedef {{ host: string, name: string }} Database */

const SCRIPTS = join(import.meta.dirname, 'wordpress');
const WORKERS = 2 * availableParallelism();
const IS_ROOT = userInfo().uid === 0;

/** @param {Database} database */
function environmentOf({ host, name }) {
  return {
    BENCH_WORDPRESS: program('wordpress'),
    BENCH_CONTENT: tempFolder('wp-content'),
    BENCH_DB_HOST: host,
    BENCH_DB_NAME: name,
  };
}

/** @param {Database} database */
export async function installWordPress(database) {
  await run(program('php'), [join(SCRIPTS, 'install.php')], { env: environmentOf(database) });
}

/**
 * WordPress with no theme or plugins, on PHP-FPM behind nginx.
 * @param {Database} database
 */
export async function startWordPress(database) {
  const folder = tempFolder('wordpress');
  const socket = await startFpm(folder, database);
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const config = join(folder, 'nginx.conf');
  writeFileSync(config, nginxConfig(port, socket));
  const nginx = start(program('nginx'), ['-p', folder, '-c', config, '-e', 'stderr']);
  const { opcache, versions } = JSON.parse((await whenListening(nginx, () => send(`${origin}/about`))).body);
  if (!opcache) throw new Error('PHP-FPM has no opcache. On Debian, run: apt-get install php-opcache');
  return { origin, description: `${versions}, with opcache and ${WORKERS} PHP-FPM workers behind nginx` };
}

/**
 * @param {string} folder
 * @param {Database} database
 */
async function startFpm(folder, database) {
  const socket = join(folder, 'fpm.sock');
  const config = join(folder, 'fpm.conf');
  writeFileSync(
    config,
    `[global]
error_log = "${join(folder, 'fpm.log')}"
[wordpress]
listen = "${socket}"
pm = static
pm.max_children = ${WORKERS}
clear_env = no
`,
  );
  const flags = [
    '--nodaemonize',
    '--force-stderr',
    '--fpm-config',
    config,
    '-d',
    'opcache.enable=1',
    '-d',
    'opcache.validate_timestamps=0',
  ];
  const fpm = start(program('php-fpm'), IS_ROOT ? [...flags, '--allow-to-run-as-root'] : flags, {
    env: environmentOf(database),
  });
  for (let tries = 0; !existsSync(socket); tries++) {
    if (tries === 500) throw fpm.failure('did not start');
    await sleep(20);
  }
  return socket;
}

/**
 * @param {number} port
 * @param {string} socket
 */
function nginxConfig(port, socket) {
  /** @param {string} script */
  const pass = (script) => `
      fastcgi_pass "unix:${socket}";
      fastcgi_param SCRIPT_FILENAME "${join(SCRIPTS, script)}";
      fastcgi_param SCRIPT_NAME /index.php;
      fastcgi_param REQUEST_METHOD $request_method;
      fastcgi_param REQUEST_URI $request_uri;
      fastcgi_param QUERY_STRING $query_string;
      fastcgi_param SERVER_PROTOCOL $server_protocol;
      fastcgi_param REMOTE_ADDR $remote_addr;`;
  const temporary = ['client_body', 'fastcgi', 'proxy', 'scgi', 'uwsgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  return `${IS_ROOT ? 'user root;' : ''}
daemon off;
pid nginx.pid;
events {}
http {
  access_log off;
  ${temporary.join('\n  ')}
  server {
    listen 127.0.0.1:${port};
    location = /about {${pass('about.php')}
    }
    location / {${pass('index.php')}
    }
  }
}
`;
}
