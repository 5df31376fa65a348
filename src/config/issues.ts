import { suggestionList } from 'graphql/jsutils/suggestionList.js';
import { messageOf, PostmetaError } from '../model/errors.ts';
import { OPTIONS, type Option, variableOf } from './options.ts';

type Path = readonly (string | number)[];

export const SECRET_OPTIONS = Object.entries<Option>(OPTIONS).flatMap(([name, { secret }]) =>
  secret ? name : [],
);

/** A shorter secret would blank out parts of ordinary words. */
const SHORTEST_HIDDEN = 4;

export function badConfig(file: string | undefined, sentence: string, cause?: unknown): PostmetaError {
  return new PostmetaError('BAD_CONFIGURATION', file ? `${file}: ${sentence}` : sentence, { cause });
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], root);
}

/** Like `types.recipes.plural` or `plugins[0]`. */
export function formatPath(path: Path): string {
  return path
    .map((step) =>
      typeof step === 'string' && /^[\w-]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
    )
    .join('')
    .replace(/^\./, '');
}

export function nearestName(name: string, names: readonly string[]): string | undefined {
  const letters = name.toLowerCase().replace(/[-_]/g, '');
  return names.find((known) => known.toLowerCase() === letters) ?? suggestionList(name, names)[0];
}

/** What a value is, for a message that must not show it. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return 'text';
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** An object is never shown, since it may hold a secret. */
export function formatValue(value: unknown): string {
  const isPlain = [value]
    .flat()
    .every((item) => item === null || /^(?:string|number|boolean)$/.test(typeof item));
  if (!isPlain) return Array.isArray(value) ? 'a list of other things' : kindOf(value);
  return typeof value === 'number' ? String(value) : withoutPasswords(JSON.stringify(value));
}

/** The first line of what a user's code threw, as a sentence, without the secrets that are known. */
export function causeOf(error: unknown, config: object = {}): string {
  const secrets = SECRET_OPTIONS.flatMap((name) => [valueAt(config, [name]), process.env[variableOf(name)]]);
  let message = messageOf(error).trim().split('\n')[0] ?? '';
  for (const secret of secrets)
    if (typeof secret === 'string' && secret.length >= SHORTEST_HIDDEN)
      message = message.replaceAll(secret, '***');
  return withoutPasswords(message)
    .trim()
    .replace(/(?<![.?!])$/, '.');
}

function withoutPasswords(text: string): string {
  return text.replace(/:\/\/\S*@/g, '://***@');
}
