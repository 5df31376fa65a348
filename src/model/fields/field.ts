import type { JsonValue } from '../../util/json.ts';
import type { KeyHolder } from '../node.ts';
import { type AcfField, hasHiddenPart } from './acf-field.ts';

export const FIELD_TYPES = [
  'string',
  'integer',
  'number',
  'boolean',
  'date',
  'datetime',
  'enum',
  'url',
  'link',
  'image',
  'post',
  'user',
  'group',
  'json',
] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

/** A registered meta key. Apart from `key`, `graphqlName`, `origin` and `acf`, it is what a declaration says. */
export interface Field {
  readonly key: string;
  readonly graphqlName: string;
  /** Where it was declared, as `file:line`. */
  readonly origin: string;
  readonly type: FieldType;
  readonly list?: boolean | undefined;
  readonly required?: boolean | undefined;
  readonly default?: JsonValue | undefined;
  /** Absent leaves it to the rules for any key. */
  readonly public?: boolean | undefined;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly choices?: readonly string[] | undefined;
  readonly sanitize?: 'text' | undefined;
  /** The type of the post that a slug refers to. */
  readonly postType?: string | undefined;
  readonly description?: string | undefined;
  readonly fields?: readonly Field[] | undefined;
  /** On a top-level field of an ACF export: its definitions, which are several when fields share a name. */
  readonly acf?: readonly AcfField[] | undefined;
}

export interface FieldGroup {
  readonly graphqlName: string;
  readonly origin: string;
  /** The kind of node that has it. A post unless given. */
  readonly kind?: KeyHolder['kind'] | undefined;
  /** `any` stands for every type. */
  readonly postTypes: readonly string[];
  /** Nobody chose its names for GraphQL, so one that clashes is changed rather than refused. */
  readonly mayRename?: boolean | undefined;
  readonly description?: string | undefined;
  readonly fields: readonly Field[];
}

export function appliesTo(
  { kind = 'post', postTypes }: FieldGroup,
  node: Pick<KeyHolder, 'kind' | 'type'>,
): boolean {
  return kind === node.kind && postTypes.some((type) => type === node.type || type === 'any');
}

export function hidesAnything(field: Field): boolean {
  return field.public === false || (field.acf?.some(hasHiddenPart) ?? false);
}

export function isGraphqlName(name: string): boolean {
  return /^(?!__)[A-Za-z_]\w*$/.test(name);
}

/** `prep_time` is `prepTime`. Empty when nothing in the text can be part of a name. */
export function camelCase(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z\d]+/g) ?? [];
  const name = words
    .map((word, index) =>
      index > 0 ? pascalCase(word) : word.replace(/^[A-Z\d]+$|^[A-Z]/, (head) => head.toLowerCase()),
    )
    .join('');
  return name.replace(/^\d/, '_$&');
}

export function pascalCase(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
