import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import { text } from 'node:stream/consumers';
import { buildSchema, GraphQLError, NoSchemaIntrospectionCustomRule, parse } from 'graphql';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { subscribe } from '../support/events.ts';
import { markdown, openSite, WRITE_TOKEN } from '../support/site.ts';

const FILES = {
  'posts/a.md': markdown({ title: 'A', date: '2020-01-02', n: 1 }),
  'posts/b.md': markdown({ title: 'B', date: '2020-01-01', n: 2 }),
};
const TITLES = '{ posts { nodes { title } } }';
const SEARCH = `?query=${encodeURIComponent(TITLES)}`;
const ANSWER = { data: { posts: { nodes: [{ title: 'A' }, { title: 'B' }] } } };
const post = (query, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify({ query }),
});
const open = (...plugins) => openSite(FILES, { plugins });

describe('a plugin', () => {
  it('sees every operation and its real request, by GET, POST, fetch and execute', async () => {
    const seen = [];
    const site = await open({
      onExecute({
        args: {
          contextValue: { request },
        },
      }) {
        seen.push([
          request.method,
          request.url,
          request.headers.get('authorization') ?? request.headers.get('x-from'),
        ]);
      },
    });
    const url = await site.listen();
    for (const _ of [1, 2, 3]) {
      await fetch(url + SEARCH, { headers: { 'x-from': 'get' } });
      await fetch(url, post(TITLES, { 'x-from': 'post' }));
      await site.gateway.fetch(new Request('https://site.example/api', post(TITLES, { 'x-from': 'fetch' })));
      await site.data(TITLES);
      await site.data('mutation { purgeCache }', {}, WRITE_TOKEN);
      expect(seen.splice(0)).toEqual([
        ['GET', url + SEARCH, 'get'],
        ['POST', url, 'post'],
        ['POST', 'https://site.example/api', 'fetch'],
        ['POST', 'http://localhost/graphql', null],
        ['POST', 'http://localhost/graphql', `Bearer ${WRITE_TOKEN}`],
      ]);
    }
  });

  it('can wrap the execute function, and pass it another document', async () => {
    const document = parse('{ other: __typename }');
    const site = await open({
      onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn((args) => executeFn({ ...args, document })),
    });
    expect(await site.data(TITLES)).toEqual({ other: 'Query' });
  });

  it('can wrap resolvers, which get their own path and arguments', async () => {
    const site = await open({
      onSchemaChange({ schema }) {
        const field = schema.getType('Post').getFields().meta;
        field.resolve = (_post, args, _context, { path }) => {
          args.key += `/${path.prev.key}`;
          return args.key;
        };
      },
    });
    for (const _ of [1, 2])
      expect((await site.data('{ posts { nodes { meta(key: "n") } } }')).posts.nodes).toEqual([
        { meta: 'n/0' },
        { meta: 'n/1' },
      ]);
  });

  it('can replace the schema, and a fault in that fails only its field', async () => {
    const schema = buildSchema(
      'scalar Void union U = Query type Query { ok: Int, void: Void, list: [Int], u: U }',
    );
    for (const field of Object.values(schema.getQueryType().getFields())) field.resolve = () => 1;
    schema.getType('Void').serialize = () => undefined;
    const site = await open({ onPluginInit: ({ setSchema }) => setSchema(schema) });
    const { data, errors } = await site.run('{ ok void list u { __typename } }');
    expect(data).toEqual({ ok: 1, void: null, list: null, u: null });
    expect(errors.map(({ path }) => path)).toEqual([['void'], ['list'], ['u']]);
  });

  it('has its validation rule applied to a query that passed without it', async () => {
    const site = await open({
      onValidate({ context, addValidationRule }) {
        if (!context.request.headers.has('authorization')) addValidationRule(NoSchemaIntrospectionCustomRule);
      },
    });
    const query = '{ __schema { description } }';
    await site.data(query, {}, WRITE_TOKEN);
    expect((await site.run(query)).errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
  });

  it('can refuse a request in its own words, add a route, and is disposed of on close', async () => {
    const onDispose = vi.fn();
    const plugin = {
      onDispose,
      onRequest: ({ url, endResponse }) => url.pathname === '/mine' && endResponse(new Response('Mine')),
      onParams() {
        throw new GraphQLError('Not today.');
      },
    };
    const site = await openSite(FILES, { path: '/graphql', plugins: [plugin] });
    expect(await (await fetch(new URL('/mine', await site.listen()))).text()).toBe('Mine');
    expect(await site.run(TITLES)).toMatchObject({ errors: [{ message: 'Not today.' }] });
    await site.gateway.close();
    expect(onDispose).toHaveBeenCalledOnce();
  });

  it('has its cookies sent, and neither cached nor shared', async () => {
    let count = 0;
    const onResponse = ({ response }) => {
      for (const name of 'ab') response.headers.append('set-cookie', `${name}=${++count}`);
    };
    const site = await openSite(FILES, { responseCache: true, plugins: [{ onResponse }] });
    const url = (await site.listen()) + SEARCH;
    const responses = [await fetch(url), await fetch(url), await site.gateway.fetch(new Request(url))];
    expect(responses.map(({ headers }) => [...headers.getSetCookie(), headers.get('cache-control')])).toEqual(
      [
        ['a=1', 'b=2', 'private, no-store'],
        ['a=3', 'b=4', 'private, no-store'],
        ['a=5', 'b=6', 'private, no-store'],
      ],
    );
  });
});

const reject = () => Promise.reject(new Error('/srv/secret'));

it.each(['onParse', 'onValidate'])('a rejection after %s fails only its request', async (name) => {
  const site = await open({ [name]: () => reject });
  expect(await site.run(TITLES)).toMatchObject({ errors: [{ message: 'Unexpected error.' }] });
  expect(site.logs).toContain('/srv/secret');
});

it.each(['onPluginInit', 'onYogaInit', 'onSchemaChange'])('a rejection in %s is logged', async (name) => {
  const site = await open(Object.freeze({ [name]: reject, onRequest() {} }));
  expect(await site.run(TITLES)).toEqual(ANSWER);
  expect(site.logs).toContain('/srv/secret');
});

describe.each(['throws', 'rejects'])('a plugin that %s', (how) => {
  it.each([
    'onRequest',
    'onRequestParse',
    'onParams',
    'onEnveloped',
    'onParse',
    'onValidate',
    'onContextBuilding',
    'onExecute',
    'onExecutionResult',
    'onResultProcess',
    'onResponse',
    'request',
  ])('in %s fails only its request, and is logged and masked', async (name) => {
    let isBroken = true;
    const hook = (_event, wrapped) => {
      if (!isBroken) return name === 'request' ? wrapped() : undefined;
      if (how === 'rejects') return Promise.reject(new Error('/srv/secret'));
      throw new Error('/srv/secret');
    };
    const site = await open(name === 'request' ? { instrumentation: { request: hook } } : { [name]: hook });
    const url = (await site.listen()) + SEARCH;
    for (const response of [await fetch(url), await site.gateway.fetch(new Request(url))]) {
      const body = await response.text();
      expect([response.status, body]).toEqual([500, expect.stringContaining('Unexpected error.')]);
      expect(body).not.toMatch(/secret|\.ts/);
    }
    expect(await site.run(TITLES)).toMatchObject({ errors: [{ message: 'Unexpected error.' }] });
    expect(site.logs).toContain('/srv/secret');
    isBroken = false;
    expect(await (await fetch(url)).json()).toEqual(ANSWER);
  });
});

it.each(['onNext', 'onEnd'])("a plugin that throws in a subscription's %s fails only that", async (name) => {
  const hook = vi.fn(() => {
    throw new Error('/srv/secret');
  });
  const site = await open({ onSubscribe: () => ({ onSubscribeResult: () => ({ [name]: hook }) }) });
  const { events, leave } = await subscribe(
    fetch,
    await site.listen(),
    'subscription { postChanged { id } }',
  );
  site.write({ 'posts/c.md': '# C' });
  await expect.poll(() => events).not.toEqual([]);
  leave();
  await expect.poll(() => hook).toHaveBeenCalled();
  expect(JSON.stringify(events)).not.toContain('secret');
  expect(await site.data('{ __typename }')).toEqual({ __typename: 'Query' });
});

describe('handleNode', () => {
  it.each([
    ['an object', JSON.parse],
    ['a string', String],
    ['bytes', Buffer.from],
  ])('takes a body that a framework has read as %s, and leaves it alone', async (_, parser) => {
    const { gateway } = await open();
    const requests = [];
    const server = createServer(async (request, response) => {
      requests.push(Object.assign(request, { body: parser(await text(request)) }));
      gateway.handleNode(request, response);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    for (const init of [post(TITLES), post(TITLES + ' '.repeat(5000))]) {
      expect(await (await fetch(`http://127.0.0.1:${server.address().port}`, init)).json()).toEqual(ANSWER);
      expect(requests.pop().body).toEqual(parser(init.body));
    }
  });

  it.each(['no host:at all', 'x?query={other:__typename}&'])(
    'answers the query in the URL when Host is %s',
    async (host) => {
      const url = (await (await open()).listen()) + SEARCH;
      const [response] = await once(send(url, { headers: { host } }).end(), 'response');
      expect(JSON.parse(await text(response))).toEqual(ANSWER);
    },
  );
});
