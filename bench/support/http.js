import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';

// Idle sockets close before any server's keep-alive does, so none is reused just as the server drops it.
const agent = new Agent({ keepAlive: true, timeout: 2000 });
const ANSWER_WITHIN_MS = 600_000;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

/**
 * A POST if there is a body, else a GET. Any status but 200 is an error.
 * @param {string} url
 * @param {string} [body]
 * @param {string} [token]
 */
export async function send(url, body, token) {
  const headers = {
    accept: 'application/json',
    ...(body && { 'content-type': 'application/json' }),
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const sent = request(url, { method: body ? 'POST' : 'GET', headers, agent });
  const timer = setTimeout(() => sent.destroy(new Error(`${url} did not answer.`)), ANSWER_WITHIN_MS);
  try {
    /** @type {import('node:http').IncomingMessage} */
    const response = await new Promise((resolve, reject) =>
      sent.on('response', resolve).on('error', reject).end(body),
    );
    const answer = await text(response);
    if (response.statusCode !== 200)
      throw new Error(`${url} answered ${response.statusCode}: ${answer.slice(0, 500)}`);
    return { body: answer, headers: response.headers };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {string} url
 * @param {string} query
 * @param {object} [variables]
 * @param {string} [token]
 */
export async function graphql(url, query, variables, token) {
  const { data, errors } = JSON.parse((await send(url, JSON.stringify({ query, variables }), token)).body);
  if (errors) throw new Error(`${url} answered with errors: ${JSON.stringify(errors).slice(0, 500)}`);
  return data;
}
