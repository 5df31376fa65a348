import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Command } from 'commander';
import { assembleGateway } from '../gateway.ts';
import { codeOf, messageOf } from '../model/errors.ts';
import { plural } from '../model/text.ts';
import type { Config } from '../options/options.ts';
import { textLogger } from '../server/text-logger.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { openWithProgress } from './open.ts';

export function serveCommand(): Command {
  return commandWithOptions('serve', 'serve GraphQL and GraphiQL')
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .action((folder: string | undefined, _, command: Command) => serve(configOf(command, folder)));
}

async function serve(given: Config): Promise<void> {
  const config = { ...given, path: given.path ?? '/graphql' };
  const logger = textLogger();
  const sources = await openWithProgress(config, logger);
  const gateway = assembleGateway(config, Promise.resolve(sources), logger);
  const server = createServer(gateway.handleNode);
  const origin = await listen(server, config);

  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => server.close(() => void gateway.close()));
  }
  const { postCount } = sources.files;
  console.log(`Serving ${plural(postCount, 'post')} at ${origin}${config.path}`);
  if (postCount === 0)
    console.log(
      'The folder is empty of posts. Add a Markdown file, such as posts/hello.md, and it is served at once.',
    );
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
