import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createGateway } from '../src/index.ts';
import { ROOT, runNode } from './support/cli.ts';
import { markdown, openSite, READ_TOKEN, tempFolder } from './support/site.ts';

const FILES = {
  'recipes/pie.md': markdown({ title: 'Pie', ingredients: ['Plums'] }),
  'recipes/tart.md': markdown({ title: 'Tart', status: 'draft' }),
};
const TITLE = 'query ($slug: String = "pie") { post(slug: $slug) { title } }';
const PIE = { data: { post: { title: 'Pie' } } };
const ENDPOINT = 'http://localhost/api/content';

const post = (query) =>
  new Request(ENDPOINT, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });

function open(options) {
  const gateway = createGateway(options);
  onTestFinished(gateway.close);
  return gateway;
}

describe('fetch', () => {
  it("answers POST and GET on any path, unbound, with the platform's own Response", async () => {
    const { fetch } = open({ content: tempFolder(FILES) });
    for (const request of [
      post(TITLE),
      new Request(`${ENDPOINT}?${new URLSearchParams({ query: TITLE })}`),
    ]) {
      const response = await fetch(request);
      expect(response).toBeInstanceOf(Response);
      expect(await response.json()).toEqual(PIE);
    }
  });

  it('lets any origin ask, without cookies', async () => {
    const { gateway } = await openSite(FILES);
    const headers = { origin: 'http://localhost:3000', 'access-control-request-method': 'POST' };
    const response = await gateway.fetch(new Request(ENDPOINT, { method: 'OPTIONS', headers }));
    expect(response.status).toBe(204);
    expect(response.headers.get('access-control-allow-origin')).toBe('*');
    expect(response.headers.get('access-control-allow-credentials')).toBeNull();
  });

  it('serves GraphiQL to a browser, again and again', async () => {
    const { gateway } = await openSite(FILES);
    for (const time of ['first', 'second']) {
      const response = await gateway.fetch(new Request(ENDPOINT, { headers: { accept: 'text/html' } }));
      expect((await response.text()).slice(0, 200), time).toContain('<title>postmeta</title>');
    }
  });

  it('does not take a query that ends in /health for a health check', async () => {
    const { gateway } = await openSite(FILES);
    const response = await gateway.fetch(new Request(`${ENDPOINT}?query={__typename}%23/health`));
    expect(await response.json()).toEqual({ data: { __typename: 'Query' } });
  });

  it('answers 400 to a body that is not JSON', async () => {
    const { gateway } = await openSite(FILES);
    expect((await gateway.fetch(new Request(post(TITLE), { body: '{' }))).status).toBe(400);
  });
});

describe('execute', () => {
  it('waits for the first scan by itself', async () => {
    expect(await open({ content: tempFolder(FILES) }).execute(TITLE)).toEqual(PIE);
  });

  it('runs as a visitor, or with the token that it is given', async () => {
    const { gateway } = await openSite(FILES);
    const tart = (token?) => gateway.execute({ query: TITLE, variables: { slug: 'tart' }, token });
    expect(await tart()).toEqual({ data: { post: null } });
    expect(await tart(READ_TOKEN)).toEqual({ data: { post: { title: 'Tart' } } });
    for (const wrong of ['wrong', '', 'two\nlines', '鍵']) {
      expect(await tart(wrong)).toMatchObject({ errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] });
    }
  });

  it('gives a result that the caller may change', async () => {
    const { gateway } = await openSite(FILES);
    const query = '{ post(slug: "pie") { meta(key: "ingredients", single: true) } }';
    (await gateway.execute(query)).data.post.meta.push('Gravel');
    expect((await gateway.execute(query)).data.post.meta).toEqual(['Plums']);
  });
});

describe('close', () => {
  it('may come twice, and before the first scan ends; later operations are refused', async () => {
    const gateway = open({ content: tempFolder(FILES) });
    await Promise.all([gateway.close(), gateway.close()]);
    expect(await gateway.execute(TITLE)).toEqual({
      errors: [{ message: 'The gateway is closed.', extensions: { code: 'SOURCE_UNAVAILABLE' } }],
    });
    expect((await gateway.fetch(new Request('http://localhost/ready'))).status).toBe(503);
  });
});

describe('options', () => {
  it.each([
    [{ timezone: 'UTC' }, 'There is no option "timezone". Did you mean "timeZone"?'],
    [{ colour: 'red' }, 'There is no option "colour".'],
    [{ content: 8 }, 'content must be text, but is 8.'],
    [{ timeZone: 'Mars' }, 'timeZone must be a time zone such as Europe/Paris or +05:30, but is "Mars".'],
    [{ unsafeHtml: 'maybe' }, 'unsafeHtml must be true or false, but is "maybe".'],
  ])('throws at once on %j', (options, message) => {
    expect(() => createGateway(options)).toThrow(message);
  });

  it('takes from variables what it is not given', async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('POSTMETA_SITE_TITLE', 'Variable').stubEnv('POSTMETA_SITE_DESCRIPTION', 'Variable');
    const site = await openSite({}, { siteTitle: 'Option' });
    expect(await site.data('{ generalSettings { title description } }')).toEqual({
      generalSettings: { title: 'Option', description: 'Variable' },
    });
  });

  it('tells the log and ready() of a missing folder, and keeps its path from callers', async () => {
    const content = join(tempFolder(), 'nowhere');
    const log = vi.fn();
    const gateway = open({ content, logger: { info: log, warn: log, error: log } });
    const message = `There is no such folder: ${JSON.stringify(content)}.`;

    await expect(gateway.ready()).rejects.toThrow(message);
    expect(log.mock.calls).toEqual([[{}, message]]);
    const response = await gateway.fetch(post(TITLE));
    expect(response.status).toBe(503);
    expect(await response.text()).not.toContain('nowhere');
    expect((await gateway.fetch(new Request('http://localhost/health'))).status).toBe(200);
    expect((await gateway.fetch(new Request('http://localhost/ready'))).status).toBe(503);
  });
});

describe('the built package', () => {
  const entry = JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')).href);
  const run = (script, options) => runNode(['--input-type=module', '--eval', script], options);

  it('does nothing on import: no output, file, signal handler or look at the options', async () => {
    const cwd = tempFolder();
    const script = `
      const state = () => JSON.stringify([process.eventNames(), process.env]);
      const before = state();
      const names = Object.keys(await import(${entry}));
      console.log(JSON.stringify([names.includes('createGateway'), state() === before]));`;
    const env = { POSTMETA_PORT: 'nonsense' };
    expect(await run(script, { cwd, env })).toEqual({ code: 0, stdout: '[true,true]\n', stderr: '' });
    expect(readdirSync(cwd)).toEqual([]);
  });

  it('lets a script end that never calls close', async () => {
    const script = `
      const { createGateway } = await import(${entry});
      console.log(JSON.stringify(await createGateway({ content: '.' }).execute('${TITLE}')));`;
    expect(await run(script, { cwd: tempFolder(FILES) })).toEqual({
      code: 0,
      stdout: `${JSON.stringify(PIE)}\n`,
      stderr: '',
    });
  });
});
