import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createConnection } from 'mysql2/promise';
import { afterAll, beforeAll } from 'vitest';
import { argumentsOf, DATABASES, type DatabaseKind, makeServerFolder } from './database-programs.ts';
import { freePort } from './ports.ts';
import { describeWithPath } from './programs.ts';

type Suite = (server: () => DatabaseServer, kind: DatabaseKind) => void;

export type DatabaseServer = Awaited<ReturnType<typeof startDatabase>>;

/** A throw-away server on a free loopback port. The caller closes it. */
export async function startDatabase(kind: DatabaseKind, program = DATABASES[kind].find()) {
  const folder = makeServerFolder(kind, program);
  const port = await freePort();
  const socket = join(folder, 'socket');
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
    kind,
    port,
    socket,
    dataFolder: join(folder, 'data'),
    async start(...settings: string[]) {
      const own = [
        '--bind-address=127.0.0.1',
        `--port=${port}`,
        `--socket=${socket}`,
        '--innodb-flush-log-at-trx-commit=2',
      ];
      child = spawn(program, [...argumentsOf(kind, folder), ...own, ...settings], { stdio: 'ignore' });
      for (;;) {
        const connection = await connect().catch(() => null);
        if (connection) return connection.end();
        if (child.exitCode !== null) throw new Error(`${kind} exited with ${child.exitCode}.`);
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
      try {
        // As WordPress does, whose tables have zero dates.
        await connection.query(
          "set session sql_mode = replace(@@sql_mode, 'NO_ZERO_IN_DATE,NO_ZERO_DATE,', '')",
        );
        return (await connection.query(sql, values))[0];
      } finally {
        await connection.end();
      }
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

/** A suite that runs on MariaDB and on MySQL. `suite` gets the way to reach its own server once the tests run. */
export function describeWithDatabases(title: string, suite: Suite): void {
  for (const kind of ['MariaDB', 'MySQL'] as const) describeWithDatabase(kind, title, suite);
}

export function describeWithDatabase(kind: DatabaseKind, title: string, suite: Suite): void {
  describeWithPath(`${title} (${kind})`, DATABASES[kind].needs, DATABASES[kind].find(), (program) => {
    let server: DatabaseServer;
    beforeAll(async () => {
      server = await startDatabase(kind, program);
    });
    afterAll(() => server?.close());
    suite(() => server, kind);
  });
}
