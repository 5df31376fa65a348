import { isUtf8 } from 'node:buffer';
import { FAILSAFE_SCHEMA, type Schema, Type } from 'js-yaml';
import { plainDecimal } from './numbers.ts';
import { Literal, type RawValue } from './raw-value.ts';

const WORDS: ReadonlyMap<string, boolean | null> = new Map([
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
  ...['null', 'Null', 'NULL', '~'].map((word) => [word, null] as const),
]);

export function unquoted(text: string): Literal | string {
  const word = text.length <= 'false'.length ? WORDS.get(text) : undefined;
  if (word !== undefined) return new Literal(text, word);
  const number = plainDecimal(text);
  return number === null ? text : new Literal(text, number);
}

const mergeKey = new Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (text) => text === '<<' });

const unquotedScalar = new Type('tag:postmeta:unquoted', {
  kind: 'scalar',
  resolve: (text) => typeof text === 'string',
  construct: unquoted,
});

const coreScalars = ['int', 'float', 'bool', 'null'].map(
  (name) =>
    new Type(`tag:yaml.org,2002:${name}`, {
      kind: 'scalar',
      construct: (text: string | null): RawValue => (text === null ? null : unquoted(text)),
    }),
);

/** Ruby's exporters write any text that is not ASCII this way. */
const rubyBinary = new Type('!binary', {
  kind: 'scalar',
  construct: (text: string | null): RawValue => {
    const bytes = Buffer.from(text ?? '', 'base64');
    return /^[\w+/=\s]+$/.test(text ?? '') && isUtf8(bytes) ? bytes.toString() : text;
  },
});

/** Every tag starts with the empty prefix: `!ruby/object:Post` is dropped, and its value kept as data. */
const foreignTags = (['scalar', 'sequence', 'mapping'] as const).map(
  (kind) => new Type('', { kind, multi: true }),
);

/** Strings, lists, mappings and merge keys, with no dates, octals or base-60 numbers to misread text as. */
export const YAML_SCHEMA: Schema = FAILSAFE_SCHEMA.extend({
  implicit: [mergeKey, unquotedScalar],
  explicit: [...coreScalars, rubyBinary, ...foreignTags],
});
