// Starts a server with the given command, on the sample site, and fails unless it answers properly.
//   node scripts/smoke.js node dist/cli/main.js serve
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { join } from 'node:path';

const QUERY = '{ post(slug: "chocolate-cake") { databaseId meta(key: "servings", single: true) content } }';
const [command, ...args] = process.argv.slice(2);
const content = join(import.meta.dirname, '../content');

// In a process group of its own, so that a server started through npm ends with it.
const server = spawn(command, [...args, content, '--port', '0'], { detached: true });
process.on('exit', stopServer);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
setTimeout(() => assert.fail('The server did not answer in five minutes.'), 300_000).unref();

const url = await printedUrl();
const response = await fetch(url, {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ query: QUERY }),
});
const { data, errors } = await response.json();
assert.equal(errors, undefined);
assert.equal(data.post.databaseId, -3269790475);
assert.equal(data.post.meta, 8);
assert.match(data.post.content, /<h2>Method<\/h2>/);

const graphiql = await fetch(url, { headers: { accept: 'text/html' } });
assert.ok((await graphiql.text()).includes('<title>postmeta</title>'), 'GraphiQL is not served.');
console.log(`${[command, ...args].join(' ')}: answers a query and serves GraphiQL.`);
process.exit(0);

function printedUrl() {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const match = /http:\/\/(127\.0\.0\.1|localhost):\d+\/graphql/.exec(output);
      if (match) resolve(match[0]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject);
    server.on('close', (code) => reject(new Error(`The server exited with ${code}:\n${output}`)));
  });
}

function stopServer() {
  try {
    if (server.pid) process.kill(-server.pid);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
