import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { findProgram, findPrograms } from './programs.ts';
import { makeFolder } from './site.ts';

/** Where `scripts/install-programs.sh` puts it. */
const INSTALLED_MYSQL = '/opt/postmeta-mysql/bin/mysqld';

/** Debian's `mysqld` is MariaDB. */
const isMySql = (path: string) => !/mariadb/i.test(String(execFileSync(path, ['--version'])));

export const DATABASES = {
  MariaDB: {
    needs: 'mariadbd',
    find: () => findProgram(['mariadbd']),
    initialise: () => ['mariadb-install-db', '--auth-root-authentication-method=normal', '--skip-test-db'],
    settings: ['--innodb-log-file-size=8M'],
  },
  MySQL: {
    needs: "MySQL's mysqld",
    find: () =>
      findPrograms(process.env.MYSQLD ? [process.env.MYSQLD] : ['mysqld', INSTALLED_MYSQL]).find(isMySql),
    initialise: (program: string) => [program, '--initialize-insecure'],
    // The character set is that of Oracle's own builds. The rest saves time and memory.
    settings: [
      '--character-set-server=utf8mb4',
      '--collation-server=utf8mb4_0900_ai_ci',
      '--mysqlx=OFF',
      '--innodb-redo-log-capacity=8M',
      '--innodb-doublewrite=OFF',
      '--performance-schema=OFF',
      '--sync-binlog=0',
    ],
  },
};

export type DatabaseKind = keyof typeof DATABASES;

/** The arguments of a server that keeps everything in this folder. */
export function argumentsOf(kind: DatabaseKind, folder: string): string[] {
  return [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--tmpdir=${join(folder, 'tmp')}`,
    `--user=${userInfo().username}`,
    ...DATABASES[kind].settings,
  ];
}

/** A new server's folder, which the caller removes. Initialising takes seconds, so it is done once and copied. */
export function makeServerFolder(kind: DatabaseKind, program: string): string {
  const identity = JSON.stringify([program, statSync(program).mtimeMs, argumentsOf(kind, '')]);
  const digest = createHash('sha1').update(identity).digest('hex');
  const template = join(tmpdir(), `postmeta-${kind}-${digest}`);
  if (!existsSync(template)) {
    const draft = makeFolder();
    try {
      mkdirSync(join(draft, 'tmp'));
      const [command, ...own] = DATABASES[kind].initialise(program);
      execFileSync(command, [...argumentsOf(kind, draft), ...own], { stdio: 'pipe' });
      renameSync(draft, template);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      // Another test file may have been quicker.
      if (!existsSync(template)) throw error;
    }
  }
  const folder = makeFolder();
  cpSync(template, folder, { recursive: true });
  return folder;
}
