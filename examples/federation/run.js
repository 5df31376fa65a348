// Starts postmeta on the sample site, the reviews subgraph, and a router in front of both.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { servePostmeta } from '../processes.js';
import { createReviews } from './reviews.js';
import { createRouter } from './router.js';

const { values } = parseArgs({ options: { port: { type: 'string', default: '4000' } } });
const root = join(import.meta.dirname, '../..');

const postmeta = await servePostmeta([join(root, 'content'), '--fields', join(root, 'schema/fields.yaml')]);
const reviews = await listen(createReviews(), 0);
const router = await listen(await createRouter({ postmeta, reviews }), Number(values.port));

console.log(`
postmeta  ${postmeta}
Reviews   ${reviews}
Router    ${router}

Open the router in a browser to query both.`);

async function listen(handler, port) {
  const server = createServer(handler).listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error) => {
    console.error(`Cannot listen on port ${port} (${error.code}). Choose another with -- --port.`);
    process.exit(1);
  });
  return `http://127.0.0.1:${server.address().port}/graphql`;
}
