import type { UserConfig } from './config/config.ts';
import { resolveConfig } from './config/resolve.ts';
import { assembleGateway, type Gateway } from './gateway.ts';
import { messageOf } from './model/errors.ts';
import { type Hooks, openSources } from './open-sources.ts';
import { loggerFor, prepare } from './setup.ts';

export type GatewayOptions = Hooks & UserConfig;

/** Options that are not given come from `POSTMETA_*` variables, and no config file is loaded. A bad option throws at once. */
export function createGateway({ logger, onProgress, ...options }: GatewayOptions = {}): Gateway {
  const config = resolveConfig(options);
  const setup = prepare(config, logger ?? loggerFor(config.logFormat));
  const sources = openSources(setup, { onProgress });
  sources.catch((error: unknown) => setup.logger.error({}, messageOf(error)));
  return assembleGateway(setup, sources);
}
