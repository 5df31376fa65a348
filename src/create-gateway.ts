import type { Config } from './config/config.ts';
import { resolveConfig } from './config/resolve.ts';
import { assembleGateway, type Gateway } from './gateway.ts';
import { messageOf } from './model/errors.ts';
import { type Hooks, openSources } from './open-sources.ts';
import { loggerFor, prepare } from './setup.ts';

/** A list may also be given as comma-separated text. */
type Given<Value> = Value extends readonly string[] ? Value | string : Value;

export type GatewayOptions = Hooks & { readonly [Name in keyof Config]?: Given<Config[Name]> | undefined };

/** Options that are not given come from `POSTMETA_*` variables. A bad option throws at once. */
export function createGateway({ logger, onProgress, ...options }: GatewayOptions = {}): Gateway {
  const config = resolveConfig(options);
  const setup = prepare(config, logger ?? loggerFor(config.logFormat));
  const sources = openSources(setup, { onProgress });
  sources.catch((error: unknown) => setup.logger.error({}, messageOf(error)));
  return assembleGateway(setup, sources);
}
