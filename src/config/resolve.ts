import type { Config } from './config.ts';
import { badConfig } from './issues.ts';
import { findNameClash } from './name-clash.ts';
import { flagOf, OPTIONS, type Option, variableOf } from './options.ts';
import { parseConfig } from './schema.ts';

const DEFAULTS = Object.fromEntries(
  Object.entries<Option>(OPTIONS).map(([name, { fallback }]) => [name, fallback]),
);

/**
 * What was given comes first, then the environment, then the config file, then the default.
 * An error names the option as it was written: `--time-zone`, `timeZone` or `POSTMETA_TIME_ZONE`.
 */
export function resolveConfig(
  given: object,
  givenBy: 'command line' | 'program' = 'program',
  fromFile: Partial<Config> = {},
): Config {
  const first = parseConfig(given, givenBy === 'program' ? {} : { spell: (name) => `--${flagOf(name)}` });
  const variables = Object.keys(OPTIONS)
    .filter((name) => !Object.hasOwn(first, name))
    .map((name) => [name, process.env[variableOf(name)]]);
  const chosen = {
    ...fromFile,
    ...parseConfig(Object.fromEntries(variables), { spell: variableOf }),
    ...first,
  };

  const clash = findNameClash(chosen);
  if (clash) throw badConfig(chosen.configFile, clash);
  // An extension's answers may vary in ways that the cache cannot see.
  const responseCache = !chosen.extendSchema && !chosen.plugins?.length;
  return { ...DEFAULTS, responseCache, ...chosen } as Config;
}
