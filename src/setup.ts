import type { GraphQLSchema } from 'graphql';
import { buildSchema } from './api/graphql/schema.ts';
import type { Config } from './config/config.ts';
import { loadFields } from './config/fields/load.ts';
import { type ContentModel, contentModel } from './model/content-model.ts';
import { jsonLogger } from './server/json-logger.ts';
import { textLogger } from './server/text-logger.ts';
import type { Logger } from './util/logger.ts';

/** All that is settled before any content is read, so that a mistake in it stops start-up at once. */
export interface Setup {
  readonly config: Config;
  readonly logger: Logger;
  readonly model: ContentModel;
  readonly schema: GraphQLSchema;
}

export function prepare(config: Config, logger: Logger): Setup {
  const groups = loadFields(config.fields, (message) => logger.warn({}, message));
  return {
    config,
    logger,
    model: contentModel(config, groups),
    schema: buildSchema(groups, config.typePrefix),
  };
}

export function loggerFor(format: Config['logFormat']): Logger {
  return format === 'json' ? jsonLogger() : textLogger();
}
