import { PostmetaError } from '../model/errors.ts';
import type { Config } from './config.ts';
import { flagOf, OPTIONS, type Option, variableOf } from './options.ts';

/**
 * What was given comes first, then the environment, then the default.
 * An error names the option as it was written: `--time-zone`, `timeZone` or `POSTMETA_TIME_ZONE`.
 */
export function resolveConfig(
  {
    types,
    taxonomies,
    menuLocations,
    plugins,
    extendSchema,
    markdown,
    authenticate,
    ...given
  }: Readonly<Record<string, unknown>>,
  givenBy: 'command line' | 'program' = 'program',
  environment: NodeJS.ProcessEnv = process.env,
): Config {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(OPTIONS, name));
  if (unknown !== undefined) throw unknownOption(unknown);
  const entries = Object.entries<Option>(OPTIONS).map(([name, option]) => {
    const spelling = givenBy === 'program' ? name : `--${flagOf(name)}`;
    if (isSet(given[name])) return [name, parse(spelling, option, given[name])];
    const variable = variableOf(name);
    if (isSet(environment[variable])) return [name, parse(variable, option, environment[variable])];
    return [name, option.fallback];
  });
  const extensions = { types, taxonomies, menuLocations, plugins, extendSchema, markdown, authenticate };
  return { ...Object.fromEntries(entries), ...extensions } as Config;
}

function isSet(value: unknown): boolean {
  return value !== undefined && value !== null && value !== '';
}

function parse(spelling: string, option: Option, value: unknown): unknown {
  const parsed = option.kind.parse(value);
  if (parsed !== undefined) return parsed;
  const received = option.secret ? '' : `, but is ${JSON.stringify(value)}`;
  throw new PostmetaError('BAD_CONFIGURATION', `${spelling} must be ${option.kind.expected}${received}.`);
}

function unknownOption(name: string): PostmetaError {
  const letters = name.toLowerCase().replace(/[-_]/g, '');
  const meant = Object.keys(OPTIONS).find((known) => known.toLowerCase() === letters);
  const hint = meant === undefined ? '' : ` Did you mean "${meant}"?`;
  return new PostmetaError('BAD_CONFIGURATION', `There is no option ${JSON.stringify(name)}.${hint}`);
}
