import { beforeAll, expect, onTestFinished } from 'vitest';
import { type DatabaseServer, describeWithDatabases } from './database.ts';
import { createDatabase, type RowSeed } from './seed-database.ts';
import { startSite } from './site.ts';

export const METHODS = ['binlog', 'select'] as const;
export type Method = (typeof METHODS)[number];

export const LOG_SETTINGS = ['--log-bin=log', '--binlog-format=ROW', '--server-id=1'];

/** On servers with a binary log. Each method has an account of its name, with just the rights that it needs. */
export function describeWithLoggingDatabases(...[title, suite]: Parameters<typeof describeWithDatabases>) {
  describeWithDatabases(title, (server, kind) => {
    beforeAll(async () => {
      await server().stop();
      await server().start(...LOG_SETTINGS);
      await server().query(
        undefined,
        `create user 'select'@'127.0.0.1', 'binlog'@'127.0.0.1';
        grant select on *.* to 'select'@'127.0.0.1';
        grant select, replication slave, replication client on *.* to 'binlog'@'127.0.0.1'`,
      );
    });
    suite(server, kind);
  });
}

export async function mirrorStatus(site) {
  return (await (await site.gateway.fetch(new Request('http://localhost/ready'))).json()).mirror;
}

/** Waits until the mirror answers, and has every change that was made before this call. */
export async function caughtUp(site) {
  const start = performance.now();
  const isCaughtUp = async () => {
    const elapsed = (performance.now() - start) / 1000;
    const { state, ageSeconds } = await mirrorStatus(site);
    return state === 'serving' && ageSeconds < elapsed;
  };
  await expect.poll(isCaughtUp, { timeout: 40_000 }).toBe(true);
}

/** A gateway that has mirrored this database, and is closed when the test ends. */
export async function mirrorOf(url: string, account: Method | 'root', options = {}, files?) {
  const site = await startSite(files ?? {}, {
    ...(!files && { content: undefined }),
    wordpress: url.replace('root@', `${account}@`),
    expose: ['*'],
    mirror: true,
    ...options,
  });
  onTestFinished(() => site.close());
  await caughtUp(site);
  return site;
}

export async function openMirror(
  server: DatabaseServer,
  account: Method | 'root',
  posts: RowSeed[],
  options = {},
  files?,
) {
  const database = await createDatabase(server, posts);
  return { ...(await mirrorOf(database.url, account, options, files)), database };
}
