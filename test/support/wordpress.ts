import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { DatabaseServer } from './database.ts';

const ROOT = '/usr/share/wordpress';
const SCRIPT = join(import.meta.dirname, '../fixtures/call-wordpress.php');

/** Debian's package has no program of its own, so without it a suite asks for one by its name. */
export const PHP_OR_WORDPRESS = [existsSync(ROOT) ? 'php' : 'wordpress'];

/** Calls WordPress's own functions, each given as its name and its arguments, and gives their results. */
export function callWordPress(php: string, server: DatabaseServer, database: string, calls, install = false) {
  const host = `127.0.0.1:${server.port}`;
  const job = { root: ROOT, content: join(ROOT, 'no-plugins'), host, database, install, calls };
  const input = JSON.stringify(job);
  return JSON.parse(
    execFileSync(php, ['-d', 'display_errors=0', SCRIPT], { input, stdio: 'pipe' }).toString(),
  );
}
