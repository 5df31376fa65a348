// Reads each request to its end, and sends one recorded answer.
import { createServer } from 'node:http';

const [port, recorded] = process.argv.slice(2);
const answer = JSON.parse(recorded);
const body = Buffer.from(answer.body);
// Node adds the first three by itself.
const { date, connection, 'keep-alive': keepAlive, 'transfer-encoding': encoding, ...own } = answer.headers;
const headers = Object.entries({ ...own, 'content-length': String(body.length) }).flat();

createServer((request, response) => {
  request.on('end', () => response.writeHead(200, headers).end(body)).resume();
}).listen(Number(port), '127.0.0.1');
