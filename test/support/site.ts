import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createGateway } from '../../src/index.ts';

export const READ_TOKEN = 'test-read-token';
export const WRITE_TOKEN = 'test-write-token';

/** A Markdown file whose frontmatter is these fields. JSON is valid YAML. */
export function markdown(fields, body = 'Body.\n') {
  const lines = Object.entries(fields).map(
    ([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}\n`,
  );
  return `---\n${lines.join('')}---\n${body}`;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** The caller removes it. Inside a test, `tempFolder` does that too. */
export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'postmeta-test-')));
  writeFiles(folder, files);
  // A write would wait for a new file to rest.
  const earlier = new Date(Date.now() - 5000);
  for (const path of Object.keys(files)) utimesSync(join(folder, path), earlier, earlier);
  return folder;
}

export function tempFolder(files = {}) {
  const folder = makeFolder(files);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A gateway on a new folder of these files. The caller closes it, so it suits `beforeAll`. */
export async function startSite(files = {}, options = {}) {
  const folder = makeFolder(files);
  const logs = [];
  const log = (_fields, message) => logs.push(message);
  const gateways = [];
  const open = () => {
    const logger = { info: log, warn: log, error: log };
    gateways.push(
      createGateway({
        content: folder,
        fields: [],
        readToken: READ_TOKEN,
        writeToken: WRITE_TOKEN,
        logger,
        ...options,
      }),
    );
    return gateways.at(-1);
  };
  const gateway = open();
  const servers = [];
  const site = {
    folder,
    gateway,
    logs,
    /** A second gateway on the same content, as after a restart. */
    another: open,
    write: (more) => writeFiles(folder, more),
    run: (query, variables?, token?) => gateway.execute({ query, variables, token }),
    /** The result's data. Any error fails the test. */
    async data(query, variables?, token?) {
      const { data, errors } = await site.run(query, variables, token);
      if (errors) throw new Error(`${JSON.stringify(errors)}\n${logs.join('\n')}`);
      return data;
    },
    async listen() {
      const server = createServer(gateway.handleNode).listen(0, '127.0.0.1');
      servers.push(server);
      await once(server, 'listening');
      return `http://127.0.0.1:${server.address().port}/graphql`;
    },
    async close() {
      for (const server of servers) server.close().closeAllConnections();
      await Promise.all(gateways.map((one) => one.close()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await gateway.ready().catch(async (error) => {
    await site.close();
    throw error;
  });
  return site;
}

/** Like `startSite`, and closed when the test ends. */
export async function openSite(files = {}, options = {}) {
  const site = await startSite(files, options);
  onTestFinished(() => site.close());
  return site;
}
