import { execFile } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { freePort } from '../support/ports.ts';
import { makeFolder, markdown, writeFiles } from '../support/site.ts';
import { ask, startCommand, userEnvironment } from './command.ts';

const NEXT = 'node_modules/next/dist/bin/next';
const APP_PACKAGES = ['next', 'react', 'react-dom', 'typescript', '@types/node', '@types/react'];

/** The README's snippet, and the path that its first line names. */
function routeInReadme() {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const [, code, path] = /```ts\n(\/\/ (app\/\S+\/route\.ts)[\s\S]*?)```/.exec(readme);
  return { [path]: code };
}

function versionsOfTheExample() {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'examples/next/package-lock.json'), 'utf8'));
  return APP_PACKAGES.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
}

describe("the README's route handler, in a production build of a Next app with no configuration", () => {
  let app: string;
  let url: string;
  let buildOutput: string;
  let server: Awaited<ReturnType<typeof startCommand>>;

  beforeAll(async () => {
    app = makeFolder({ 'package.json': '{ "private": true }', ...routeInReadme() });
    cpSync(join(ROOT, 'content'), join(app, 'content'), { recursive: true });
    const run = (command, args, cwd = app) =>
      promisify(execFile)(command, args, { cwd, env: userEnvironment() });

    // A tarball, because Next treats a linked package as the app's own source.
    const packed = await run('npm', ['pack', '--silent', '--pack-destination', app], ROOT);
    const packages = [`./${packed.stdout.trim()}`, ...versionsOfTheExample()];
    await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);
    const { stdout, stderr } = await run(process.execPath, [NEXT, 'build']);
    buildOutput = stdout + stderr;

    const port = String(await freePort());
    server = await startCommand(
      [process.execPath, NEXT, 'start', '-H', '127.0.0.1', '-p', port],
      app,
      /Ready/,
    );
    url = `http://127.0.0.1:${port}/api/graphql`;
  });

  afterAll(async () => {
    await server?.stop();
    rmSync(app, { recursive: true, force: true });
  });

  it('builds without a warning', () => {
    expect(buildOutput).toContain('/api/graphql');
    expect(buildOutput).not.toMatch(/warn/i);
  });

  it('answers by POST and by GET, however often a query is repeated', async () => {
    const query = '{ post(slug: "chocolate-cake") { meta(key: "servings", single: true) content } }';
    const expected = { data: { post: { meta: 8, content: expect.stringContaining('<h2>Method</h2>') } } };
    // A server may run a query that it has often seen in another way.
    for (let count = 0; count < 50; count++) expect(await ask(url, query)).toEqual(expected);
    expect(await (await fetch(`${url}?${new URLSearchParams({ query })}`)).json()).toEqual(expected);
  });

  it('keeps the codes of errors, which a second copy of graphql would mask', async () => {
    const { errors } = await ask(url, '{ post(slug: "tomato-soup") { meta(key: "_price") } }');
    expect(errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  });

  it('serves GraphiQL', async () => {
    const page = await (await fetch(url, { headers: { accept: 'text/html' } })).text();
    expect(page.includes('<title>postmeta</title>')).toBe(true);
  });

  it('streams a new file to a subscriber, and then serves it', async () => {
    const query = 'subscription { postChanged { kind post { title } } }';
    const response = await fetch(`${url}?${new URLSearchParams({ query })}`, {
      headers: { accept: 'text/event-stream' },
    });
    writeFiles(app, { 'content/recipes/toast.md': markdown({ title: 'Toast' }) });

    let events = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      events += text;
      if (/data: .*\n/.test(events)) break;
    }
    expect(events).toContain('{"kind":"CREATED","post":{"title":"Toast"}}');
    expect(await ask(url, '{ post(slug: "toast") { title } }')).toEqual({
      data: { post: { title: 'Toast' } },
    });
  });
});
