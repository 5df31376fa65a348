import { figuresOf, findProblems } from './inspect.ts';
import type { FileProblem } from './model/problem.ts';
import type { Sources } from './open-sources.ts';
import type { Operation, Result } from './server/execute.ts';
import type { NodeListener } from './server/http/node.ts';
import { createServer, type ServerOptions } from './server/server.ts';
import { type Setup, settingUp } from './setup.ts';
import { Tokens } from './site/access/tokens.ts';

export interface Gateway {
  /** A handler for the Fetch API, such as a Next route handler exports. */
  readonly fetch: (request: Request) => Promise<Response>;
  /** A listener for `node:http`. */
  readonly handleNode: NodeListener;
  /** Runs a query or a mutation with no network in between. Without a token, it runs as a visitor. */
  readonly execute: <Data = Record<string, unknown>>(operation: Operation | string) => Promise<Result<Data>>;
  /** Resolves once the content is indexed, and rejects if it cannot be. Requests wait for it by themselves. */
  readonly ready: () => Promise<void>;
  /** What is wrong with the content now. */
  readonly problems: () => Promise<FileProblem[]>;
  /** Finishes the operations in flight, ends subscriptions, and releases its watchers and connections. Later operations get `SOURCE_UNAVAILABLE`. */
  readonly close: () => Promise<void>;
}

export function assembleGateway({ config, logger, schema }: Setup, opening: Promise<Sources>): Gateway {
  let sources: Sources | null = null;
  let closing: Promise<void> | undefined;
  const site = opening.then((opened) => {
    sources = opened;
    return opened.site;
  });
  // Whoever opened the sources reports their failure.
  site.catch(() => {});

  const options: ServerOptions = {
    ...config,
    schema,
    logger,
    site: () => sources?.site ?? site,
    tokens: new Tokens(config.readToken, config.writeToken),
    isClosed: () => closing !== undefined,
    unavailable: async () => (sources && !closing ? sources.site.unavailable() : null),
    mirror: () => sources?.database?.mirrorStatus,
    figures: () => sources && figuresOf(sources),
    version: () => (closing ? undefined : sources?.site.version),
  };
  const server = settingUp(config, 'plugins', () => createServer(options));
  const close = async (): Promise<void> => {
    await site.catch(() => {});
    await server.close();
    await sources?.close();
  };

  return {
    fetch: server.fetch,
    handleNode: server.handleNode,
    execute: server.execute,
    ready: async () => void (await site),
    problems: () => opening.then(findProblems),
    close: () => {
      closing ??= close();
      return closing;
    },
  };
}
