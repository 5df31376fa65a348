import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Command } from 'commander';
import { assembleGateway, type Gateway } from '../gateway.ts';
import { codeOf, messageOf } from '../model/errors.ts';
import { plural } from '../model/text.ts';
import type { Config } from '../options/options.ts';
import { textLogger } from '../server/text-logger.ts';
import { prepare } from '../setup.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { openWithProgress } from './open.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];
const GRACE_MS = 2000;

export function serveCommand(): Command {
  return commandWithOptions('serve', 'serve GraphQL and GraphiQL')
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .action((folder: string | undefined, _, command: Command) => serve(configOf(command, folder)));
}

async function serve(given: Config): Promise<void> {
  const config = { ...given, path: given.path ?? '/graphql' };
  const setup = prepare(config, textLogger());
  // The port comes first, so that a taken one fails at once and /health answers during a long first scan.
  const server = createServer();
  const origin = await listen(server, config);
  const opening = openWithProgress(setup);
  const gateway = assembleGateway(setup, opening);
  server.on('request', gateway.handleNode);

  const { files, database } = await opening.catch((error: unknown) => {
    server.close().closeAllConnections();
    throw error;
  });
  stopOnSignal(server, gateway);
  const served = [files && plural(files.postCount, 'post'), database && 'the WordPress database'].filter(
    Boolean,
  );
  console.log(`Serving ${served.join(' and ')} at ${origin}${config.path}`);
  if (files?.postCount === 0) {
    const next = config.watch ? 'it is served at once' : 'start again';
    console.log(`The folder is empty of posts. Add a Markdown file, such as posts/hello.md, and ${next}.`);
  }
}

/** Requests in flight get a moment to finish. A second signal ends the process at once. */
function stopOnSignal(server: Server, gateway: Gateway): void {
  const stop = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    server.close(() => void gateway.close());
    // Browsers open connections ahead of need, and `close` would wait on a silent one for ever.
    setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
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
