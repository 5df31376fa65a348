import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createGateway } from '../../src/index.ts';
import { openServer } from '../support/cli.ts';
import { describeWithDatabase } from '../support/database.ts';
import { describeWithProgram } from '../support/programs.ts';
import { openRedis } from '../support/redis.ts';
import { flagsOf, plain, siteOptions, variableOf } from './drive.js';
import { releases } from './releases.ts';

async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

async function serve(cwd, { host }, flags, env?) {
  const { url } = await openServer(flags, { cwd, env });
  expect(new URL(url).hostname).toBe(host);
  return url;
}

/** Each starts a gateway with these options, and gives its address. */
const WAYS = {
  flags: (project, options) => serve(project, options, flagsOf(options)),
  variables(project, options) {
    const variables = Object.entries(options).map(([name, value]) => [variableOf(name), String(value)]);
    // From elsewhere, or ./content would be served whatever the variable said.
    const fields = siteOptions(project, options, 'files').fields.join();
    const paths = { POSTMETA_CONTENT: `${project}/content`, POSTMETA_FIELDS: fields };
    return serve(`${project}/recorded/content/posts`, options, [], {
      ...Object.fromEntries(variables),
      ...paths,
    });
  },
  async createGateway(project, options) {
    const gateway = createGateway(siteOptions(project, options, 'both', options.wordpress));
    onTestFinished(gateway.close);
    return (await listen(gateway.handleNode)) + options.path;
  },
};

describe.each(releases)('the options of $name', ({ usage, project, sql, expectAnswers }) => {
  describeWithProgram('with Redis', ['redis-server'], (program) => {
    describeWithDatabase('MariaDB', 'and a database', (server) => {
      it.each(Object.keys(WAYS))('are all taken at once through %s', async (way) => {
        const deliveries = [];
        const webhook = await listen(async (request, response) => {
          deliveries.push({ signature: request.headers['x-postmeta-signature'], body: await text(request) });
          response.end();
        });
        const redis = (await openRedis(program)).url;
        const options = {
          ...plain(usage.options),
          webhook,
          redis,
          wordpress: (await server().create(sql)).url,
        };
        const url = await WAYS[way](project(), options);
        const send = ({ token, ...params }, origin = options.corsOrigin[0]) =>
          fetch(url, {
            method: 'POST',
            headers: {
              origin,
              'content-type': 'application/json',
              ...(token && { authorization: `Bearer ${token}` }),
            },
            body: JSON.stringify(params),
          });

        await expectAnswers('both', async (operation) => (await send(operation)).json());

        const allowed = async (origin) =>
          (await send({ query: '{ __typename }' }, origin)).headers.get('access-control-allow-origin');
        expect(await allowed(options.corsOrigin[0])).toBe(options.corsOrigin[0]);
        expect(await allowed('https://example.net')).not.toBeOneOf(['*', 'https://example.net']);

        const client = new Redis(redis);
        onTestFinished(() => client.disconnect());
        await expect.poll(() => client.keys(`${options.redisPrefix}:*`)).not.toEqual([]);

        await send({
          query: 'mutation { addPostMeta(id: 1, key: "new", value: 1) { changed } }',
          token: options.writeToken,
        });
        await expect.poll(() => deliveries).not.toEqual([]);
        const [{ signature, body }] = deliveries;
        expect(signature).toBe(
          `sha256=${createHmac('sha256', options.webhookSecret).update(body).digest('hex')}`,
        );
      });
    });
  });
});
