import { PostmetaError } from '../model/errors.ts';
import { type Config, flagOf, OPTIONS, type Option, variableOf } from './options.ts';

/** What was given comes first, then the environment, then the default. */
export function resolveConfig(
  given: Readonly<Record<string, unknown>>,
  environment: NodeJS.ProcessEnv = process.env,
): Config {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(OPTIONS, name));
  if (unknown !== undefined)
    throw new PostmetaError('BAD_CONFIGURATION', `There is no option ${JSON.stringify(unknown)}.`);
  const entries = Object.entries<Option>(OPTIONS).map(([name, option]) => {
    const value = [given[name], environment[variableOf(name)]].find(
      (one) => one !== undefined && one !== null && one !== '',
    );
    return [name, value === undefined ? option.fallback : parse(name, option, value)];
  });
  return Object.fromEntries(entries) as Config;
}

function parse(name: string, option: Option, value: unknown): unknown {
  const parsed = option.kind.parse(value);
  if (parsed !== undefined) return parsed;
  const received = option.secret ? '' : `, but is ${JSON.stringify(value)}`;
  throw new PostmetaError(
    'BAD_CONFIGURATION',
    `--${flagOf(name)} (${variableOf(name)}) must be ${option.kind.expected}${received}.`,
  );
}
