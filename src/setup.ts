import type { GraphQLSchema } from 'graphql';
import { loadFields } from './fields/load.ts';
import type { Registry } from './fields/registry.ts';
import { buildSchema } from './graphql/schema.ts';
import type { Logger } from './model/logger.ts';
import type { Config } from './options/options.ts';
import { jsonLogger } from './server/json-logger.ts';
import { textLogger } from './server/text-logger.ts';

/** All that is settled before any content is read, so that a mistake in it stops start-up at once. */
export interface Setup {
  readonly config: Config;
  readonly logger: Logger;
  readonly fields: Registry;
  readonly schema: GraphQLSchema;
}

export function prepare(config: Config, logger: Logger): Setup {
  const fields = loadFields(config.fields, (message) => logger.warn({}, message));
  return { config, logger, fields, schema: buildSchema(fields.groups, config.typePrefix) };
}

export function loggerFor(format: Config['logFormat']): Logger {
  return format === 'json' ? jsonLogger() : textLogger();
}
