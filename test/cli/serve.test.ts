import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openServer, runCli } from '../support/cli.ts';
import { markdown, tempFolder, writeFiles } from '../support/site.ts';

const TITLES = '{ posts { nodes { title } } }';
const titles = (...list) => ({ data: { posts: { nodes: list.map((title) => ({ title })) } } });

describe('postmeta serve', () => {
  it('serves ./content on loopback, and says where', async () => {
    const server = await openServer([], { cwd: tempFolder({ 'content/posts/a.md': '# Hello' }) });
    expect(server.output.stdout).toMatch(/^Serving 1 post at http:\/\/127\.0\.0\.1:\d+\/graphql\n$/);
    expect(await server.run(TITLES)).toEqual(titles('Hello'));
    expect(server.output.stderr).toBe('');
  });

  it('answers /health and /ready, and points other paths to /graphql', async () => {
    const { url } = await openServer([tempFolder()]);
    const get = async (path) => {
      const response = await fetch(new URL(path, url));
      return [response.status, await response.json()];
    };
    expect(await get('/health')).toEqual([200, { status: 'ok' }]);
    expect(await get('/ready')).toEqual([200, { status: 'ready' }]);
    expect(await get('/api')).toEqual([404, { errors: [{ message: 'Not found. GraphQL is at /graphql.' }] }]);
    const home = await fetch(new URL('/', url), { redirect: 'manual' });
    expect([home.status, home.headers.get('location')]).toEqual([302, '/graphql']);
  });

  it('serves an empty folder with a hint, and then the first file', async () => {
    const folder = tempFolder();
    const server = await openServer([folder]);
    await expect.poll(() => server.output.stdout).toContain('Add a Markdown file, such as posts/hello.md');
    expect(await server.run(TITLES)).toEqual(titles());

    writeFiles(folder, { 'posts/hello.md': '# Hello' });
    await expect.poll(() => server.run(TITLES)).toEqual(titles('Hello'));
  });

  it('takes its options from variables, and lets a flag win', async () => {
    const env = {
      POSTMETA_CONTENT: tempFolder({ 'posts/a.md': markdown({ title: 'Soon', status: 'draft' }) }),
      POSTMETA_PATH: '/api',
      POSTMETA_READ_TOKEN: 'from-variable',
      POSTMETA_GRAPHIQL: 'false',
    };
    const server = await openServer(['--read-token', 'from-flag'], { env });
    const draft = '{ post(slug: "a") { title } }';

    expect(new URL(server.url).pathname).toBe('/api');
    expect(await server.run(draft)).toEqual({ data: { post: null } });
    expect(await server.run(draft, {}, 'from-flag')).toEqual({ data: { post: { title: 'Soon' } } });
    const refused = await server.post(draft, {}, 'from-variable');
    expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    const page = await fetch(server.url, { headers: { accept: 'text/html' } });
    expect(await page.text()).not.toContain('<html');
  });

  it('says in one line that the port is in use', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void other.close());
    await once(other, 'listening');
    const { port } = other.address();

    expect(await runCli(['serve', '--port', String(port)])).toEqual({
      code: 1,
      stdout: '',
      stderr: `postmeta: Port ${port} is already in use. Choose another with --port.\n`,
    });
  });

  it.each(['SIGINT', 'SIGTERM'])(
    'stops cleanly on %s, even with a silent connection open',
    async (signal) => {
      const server = await openServer([tempFolder()]);
      const silent = connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => {});
      onTestFinished(() => void silent.destroy());
      await once(silent, 'connect');
      await server.run(TITLES);

      expect(await server.stop(signal)).toMatchObject({ code: 0, stderr: '' });
    },
  );
});
