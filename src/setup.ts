import type { GraphQLSchema } from 'graphql';
import { buildSchema } from './api/graphql/schema.ts';
import type { Config } from './config/config.ts';
import { loadFields } from './config/fields/load.ts';
import { badConfig, causeOf } from './config/issues.ts';
import { type ContentModel, contentModel } from './model/content-model.ts';
import { prepareParsers } from './render/markdown.ts';
import { jsonLogger } from './server/json-logger.ts';
import { textLogger } from './server/text-logger.ts';
import type { Logger } from './util/logger.ts';

/** All that is settled before any content is read, so that a mistake in it stops start-up at once. */
export interface Setup {
  readonly config: Config;
  readonly logger: Logger;
  readonly model: ContentModel;
  readonly schema: GraphQLSchema;
  /** About the declarations of fields. The logger has had them too. */
  readonly warnings: readonly string[];
}

export function prepare(config: Config, logger: Logger): Setup {
  const warnings: string[] = [];
  const groups = loadFields(config.fields, (message) => {
    warnings.push(message);
    logger.warn({}, message);
  });
  const model = contentModel(config, groups);
  const { extendSchema, markdown, typePrefix } = config;
  // The schema is built alone first, so that a mistake in a declaration is not blamed on the extension.
  const own = buildSchema(groups, typePrefix);
  if (markdown) settingUp(config, 'markdown', () => prepareParsers(markdown));
  const schema = extendSchema
    ? settingUp(config, 'extendSchema', () => buildSchema(groups, typePrefix, extendSchema))
    : own;
  return { config, logger, model, schema, warnings };
}

export function settingUp<Result>(config: Config, key: keyof Config, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw badConfig(config.configFile, `${key} failed: ${causeOf(error, config)}`, error);
  }
}

export function loggerFor(format: Config['logFormat']): Logger {
  return format === 'json' ? jsonLogger() : textLogger();
}
