// A program that uses every export, exported type and member. The check adds every option to it.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  createGateway,
  type FileProblem,
  type Gateway,
  type GatewayOptions,
  type Logger,
  type Operation,
  type Result,
  type ResultError,
} from 'postmeta';

const log = (_fields: Record<string, unknown>, _message: string): void => {};
const logger: Logger = { info: log, warn: log, error: log };
const options: GatewayOptions = {
  content: 'content',
  fields: [],
  expose: 'a,b',
  readToken: 'read',
  siteUrl: undefined,
  logger,
  onProgress: (done: number, total: number) => void (done / total),
};
const gateway: Gateway = createGateway(options);
export const withDefaults = (): Gateway => createGateway();
// Frameworks take the members off the object.
const { ready, execute, fetch: handle, handleNode, problems, close } = gateway;
await ready();

const query = '{ post(slug: "cake") { title } }';
const expected = JSON.stringify({ data: { post: { title: 'Cake' } } });
const operation: Operation = {
  query: 'query One($slug: String) { post(slug: $slug) { title } }',
  variables: { slug: 'idea' },
  operationName: 'One',
  token: 'read',
};
const result: Result<{ post: { title: string } }> = await execute<{ post: { title: string } }>(operation);
assert.equal(result.data?.post.title, 'Idea');
assert.equal(JSON.stringify(await execute(query)), expected);

const { errors } = await execute('{ post(slug: "cake") { meta(key: "_secret") } }');
const error: ResultError | undefined = errors?.[0];
const message: string | undefined = error?.message;
const place: (string | number | undefined)[] = [
  error?.extensions?.code,
  error?.path?.[1],
  error?.locations?.[0]?.line,
  error?.locations?.[0]?.column,
];
assert.ok(message);
assert.deepEqual(place, ['FORBIDDEN', 'meta', 1, 24]);

const search = new URLSearchParams({ query });
const response: Response = await handle(new Request(`http://localhost/any/path?${search}`));
assert.equal(await response.text(), expected);

const server = createServer(handleNode).listen(0, '127.0.0.1');
await once(server, 'listening');
const { port } = server.address() as AddressInfo;
assert.equal(await (await fetch(`http://127.0.0.1:${port}/graphql?${search}`)).text(), expected);
server.close().closeAllConnections();

const found: FileProblem[] = await problems();
export const parts = (problem: FileProblem): [string, number, 'error' | 'warning', string] => [
  problem.file,
  problem.line,
  problem.severity,
  problem.message,
];
assert.deepEqual(
  found.filter(({ severity }) => severity === 'error'),
  [],
);

await close();
assert.equal((await execute(query)).errors?.[0]?.extensions?.code, 'SOURCE_UNAVAILABLE');
