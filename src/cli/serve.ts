import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import type { Config } from '../config/config.ts';
import { assembleGateway, type Gateway } from '../gateway.ts';
import { codeOf, messageOf } from '../model/errors.ts';
import { InFlight } from '../server/http/in-flight.ts';
import { loggerFor, prepare } from '../setup.ts';
import type { Site } from '../site/site.ts';
import { plural } from '../util/text.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { openWithProgress } from './open.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];
/** Under load, V8 would let the heap grow to four times what is in use before it collects. */
const HEAP_GROWTH_PERCENT = 20;

export function serveCommand(): Command {
  return commandWithOptions('serve', 'serve GraphQL and GraphiQL')
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .action(async (folder: string | undefined, _, command: Command) =>
      serve(await configOf(command, folder)),
    );
}

async function serve(given: Config): Promise<void> {
  const config = { ...given, path: given.path ?? '/graphql', mirror: given.mirror ?? true };
  const setup = prepare(config, loggerFor(config.logFormat ?? (process.stderr.isTTY ? 'text' : 'json')));
  // The port comes first, so that a taken one fails at once and /health answers during a long first scan.
  const server = createServer();
  const origin = await listen(server, config);
  const opening = openWithProgress(setup);
  const stopListening = (error: unknown): never => {
    server.close().closeAllConnections();
    throw error;
  };
  // A plugin can throw as it starts.
  const gateway = await (async () => assembleGateway(setup, opening))().catch(stopListening);
  const requests = new InFlight();
  const leave = (): void => requests.leave();
  server.on('request', (request, response) => {
    requests.enter();
    response.on('close', leave);
    if (!server.listening) response.setHeader('connection', 'close');
    gateway.handleNode(request, response);
  });

  const { files, database, site } = await opening.catch(stopListening);
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  onStopSignal(() => shutDown(server, requests, gateway, site, config.shutdownTimeout));
  const served = [files && plural(files.postCount, 'post'), database && 'the WordPress database'].filter(
    Boolean,
  );
  console.log(`Serving ${served.join(' and ')} at ${origin}${config.path}`);
  if (files?.postCount === 0) {
    const next = config.watch ? 'it is served at once' : 'start again';
    console.log(`The folder is empty of posts. Add a Markdown file, such as posts/hello.md, and ${next}.`);
  }
}

/** A second signal ends the process at once. */
function onStopSignal(work: () => Promise<void>): void {
  const stop = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    void work();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
}

async function shutDown(
  server: Server,
  requests: InFlight,
  gateway: Gateway,
  site: Site,
  timeoutSeconds: number,
): Promise<void> {
  server.close();
  site.subscriptions.close();
  await Promise.race([requests.idle(), setTimeout(timeoutSeconds * 1000, undefined, { ref: false })]);
  // Browsers open connections ahead of need, and `close` would wait on a silent one for ever.
  server.closeAllConnections();
  await gateway.close();
}

async function listen(server: Server, { host, port }: Config): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new Error(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is already in use. Choose another with --port.`
        : `Cannot listen on ${host}, port ${port}: ${messageOf(error)}`,
    );
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
