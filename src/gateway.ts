import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf } from './model/errors.ts';
import type { FileProblem } from './model/problem.ts';
import { findProblems, type Hooks, openSources, type Sources } from './open-sources.ts';
import type { Config } from './options/options.ts';
import { resolveConfig } from './options/resolve.ts';
import { executeInProcess, type Operation, type Result } from './server/execute.ts';
import { textLogger } from './server/text-logger.ts';
import { createServer } from './server/yoga.ts';
import { prepare, type Setup } from './setup.ts';
import { Tokens } from './site/access/tokens.ts';

/** A list may also be given as comma-separated text. */
type Given<Value> = Value extends readonly string[] ? Value | string : Value;

export type GatewayOptions = Hooks & { readonly [Name in keyof Config]?: Given<Config[Name]> | undefined };

export interface Gateway {
  /** A handler for the Fetch API, such as a Next route handler exports. */
  readonly fetch: (request: Request) => Promise<Response>;
  /** A listener for `node:http`. */
  readonly handleNode: (request: IncomingMessage, response: ServerResponse) => void;
  /** Runs an operation with no network in between. Without a token, it runs as a visitor. */
  readonly execute: <Data = Record<string, unknown>>(operation: Operation | string) => Promise<Result<Data>>;
  /** Resolves once the content is indexed, and rejects if it cannot be. Requests wait for it by themselves. */
  readonly ready: () => Promise<void>;
  /** What is wrong with the content now. */
  readonly problems: () => Promise<FileProblem[]>;
  /** Stops following the files. Later operations get a `SOURCE_UNAVAILABLE` error. */
  readonly close: () => Promise<void>;
}

export function assembleGateway({ config, logger, schema }: Setup, sources: Promise<Sources>): Gateway {
  let isOpen = false;
  const site = sources.then((opened) => {
    isOpen = true;
    return opened.site;
  });
  let isClosed = false;
  // Whoever opened the sources reports their failure.
  site.catch(() => {});
  const server = createServer({
    ...config,
    schema,
    site,
    tokens: new Tokens(config.readToken, config.writeToken),
    logger,
    unavailable: async () => (isOpen && !isClosed ? (await site).unavailable() : null),
    isClosed: () => isClosed,
  });
  // Frameworks insist on the platform's own Response, and Yoga answers with a faster look-alike.
  const fetch = async (request: Request): Promise<Response> => {
    const response = await server.fetch(request);
    return new Response(response.body, { status: response.status, headers: [...response.headers] });
  };
  return {
    fetch,
    handleNode: (request, response) => void server(request, response),
    execute: (operation) => executeInProcess(server, config.path, operation),
    ready: async () => void (await site),
    problems: () => sources.then(findProblems),
    close: async () => {
      isClosed = true;
      const opened = await site.catch(() => null);
      await opened?.close();
    },
  };
}

/** Options that are not given come from `POSTMETA_*` variables. A bad option throws at once. */
export function createGateway({
  logger = textLogger(),
  onProgress,
  ...options
}: GatewayOptions = {}): Gateway {
  const setup = prepare(resolveConfig(options), logger);
  const sources = openSources(setup, onProgress);
  sources.catch((error: unknown) => logger.error({}, messageOf(error)));
  return assembleGateway(setup, sources);
}
