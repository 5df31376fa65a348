import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createConnection } from 'mysql2/promise';
import { afterAll, beforeAll } from 'vitest';
import { freePort } from './ports.ts';
import { describeWithProgram, findProgram } from './programs.ts';
import { makeFolder } from './site.ts';

export type MariaDb = Awaited<ReturnType<typeof startMariaDb>>;

/** A throw-away server on a free loopback port. The caller closes it. */
export async function startMariaDb(program = findProgram(['mariadbd'])) {
  const folder = makeFolder();
  const port = await freePort();
  const common = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=8M',
  ];
  execFileSync(
    'mariadb-install-db',
    [...common, '--auth-root-authentication-method=normal', '--skip-test-db'],
    { stdio: 'ignore' },
  );
  const connect = (database?: string) =>
    createConnection({
      host: '127.0.0.1',
      port,
      user: 'root',
      database,
      multipleStatements: true,
      dateStrings: true,
    });
  let child: ReturnType<typeof spawn>;
  let databases = 0;

  const server = {
    port,
    async start() {
      const own = [
        '--bind-address=127.0.0.1',
        `--port=${port}`,
        `--socket=${join(folder, 'socket')}`,
        '--innodb-flush-log-at-trx-commit=2',
      ];
      child = spawn(program, [...common, ...own], { stdio: 'ignore' });
      for (;;) {
        const connection = await connect().catch(() => null);
        if (connection) return connection.end();
        if (child.exitCode !== null) throw new Error(`MariaDB exited with ${child.exitCode}.`);
        await setTimeout(50);
      }
    },
    signal: (name: NodeJS.Signals) => child.kill(name),
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    /** Runs SQL as root on a connection of its own, and gives the rows. */
    async query(database: string | undefined, sql: string, values?: unknown[]) {
      const connection = await connect(database);
      return (await connection.query(sql, values).finally(() => connection.end()))[0];
    },
    /** A new database that this SQL has been run in. */
    async create(sql: string) {
      const name = `site${++databases}`;
      await server.query(
        undefined,
        `create database ${name} collate utf8mb4_unicode_520_ci; use ${name}; ${sql}`,
      );
      return {
        name,
        url: `mysql://root@127.0.0.1:${port}/${name}`,
        query: (text: string, values?: unknown[]) => server.query(name, text, values),
      };
    },
    async close() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await server.start();
  return server;
}

/** A suite with a server of its own. `suite` gets the way to reach it once the tests run. */
export function describeWithMariaDb(title: string, suite: (server: () => MariaDb) => void): void {
  describeWithProgram(title, ['mariadbd'], (program) => {
    let server: MariaDb;
    beforeAll(async () => {
      server = await startMariaDb(program);
    });
    afterAll(() => server?.close());
    suite(() => server);
  });
}
