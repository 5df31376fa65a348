import { badDeclaration, type PostmetaError } from '../../model/errors.ts';
import {
  camelCase,
  FIELD_TYPES,
  type Field,
  type FieldGroup,
  type FieldType,
} from '../../model/fields/field.ts';
import { FieldScope, misfitOf } from '../../model/fields/read-field.ts';
import { META_ROWS_KEY } from '../../sources/markdown/document/structural-keys.ts';
import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../util/json.ts';

export type Path = readonly (string | number)[];

/** Gives `file:line` for a place in a declaration. */
export type Locate = (path: Path) => string;

interface Property {
  readonly expected: string;
  readonly accepts: (value: JsonValue) => boolean;
  /** The field types that take it. Absent for all. */
  readonly types?: readonly FieldType[];
}

const isFilled = (value: JsonValue, accepts: (item: JsonValue) => boolean): boolean =>
  isJsonList(value) && value.length > 0 && value.every(accepts);
const TEXT: Property = { expected: 'text', accepts: (value) => typeof value === 'string' };
const SWITCH: Property = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const LIMIT: Property = { expected: 'a number', accepts: Number.isFinite, types: ['integer', 'number'] };
const FIELDS: Property = {
  expected: 'one or more keys, each with its field',
  accepts: (value) => isJsonObject(value) && Object.keys(value).length > 0,
};

export const GROUP_PROPERTIES: Readonly<Record<string, Property>> = {
  postTypes: {
    expected: 'a list of post types, such as [recipes] or [any]',
    accepts: (value) => isFilled(value, TEXT.accepts),
  },
  description: TEXT,
  fields: FIELDS,
};

export const FIELD_PROPERTIES: Readonly<Record<string, Property>> = {
  type: {
    expected: `one of ${FIELD_TYPES.join(', ')}`,
    accepts: (value) => FIELD_TYPES.some((type) => type === value),
  },
  name: TEXT,
  description: TEXT,
  list: SWITCH,
  required: SWITCH,
  public: SWITCH,
  default: { expected: 'a value', accepts: (value) => value !== null },
  min: LIMIT,
  max: LIMIT,
  choices: {
    expected: 'a list of texts',
    accepts: (value) => isFilled(value, (item) => typeof item !== 'object'),
    types: ['enum'],
  },
  sanitize: { expected: '"text"', accepts: (value) => value === 'text', types: ['string'] },
  postType: { ...TEXT, types: ['post'] },
  fields: { ...FIELDS, types: ['group'] },
};

export function readDeclaration(declaration: JsonValue, locate: Locate): FieldGroup[] {
  if (declaration === null) return [];
  if (!isJsonObject(declaration))
    throw badDeclaration(locate([]), 'a declaration must be groups by name, such as "recipeFields:"');
  return Object.entries(declaration)
    .filter(([name]) => name !== '$schema')
    .map(([name, value]) => {
      const group = checked(value, GROUP_PROPERTIES, ['postTypes', 'fields'], [name], locate);
      return {
        graphqlName: name,
        origin: locate([name]),
        postTypes: group.postTypes as string[],
        description: group.description as string | undefined,
        fields: readFields(group, [name], locate),
      };
    });
}

function readFields(parent: JsonObject, parentPath: Path, locate: Locate): Field[] {
  return Object.entries(parent.fields as JsonObject).map(([key, value]) => {
    const path = [...parentPath, 'fields', key];
    const needs =
      isJsonObject(value) && value.type === 'enum'
        ? ['choices']
        : isJsonObject(value) && value.type === 'group'
          ? ['fields']
          : [];
    const { name, fields, choices, ...rest } = checked(
      value,
      FIELD_PROPERTIES,
      ['type', ...needs],
      path,
      locate,
    );
    const field = {
      ...rest,
      key,
      graphqlName: name ?? camelCase(key),
      origin: locate(path),
      choices: isJsonList(choices) ? [...new Set(choices.map(String))] : undefined,
      fields: fields && readFields({ fields }, path, locate),
    } as unknown as Field;

    const fail = (property: string, cause: string): PostmetaError =>
      badDeclaration(locate([...path, property]), cause);
    if (key === '' || (key === META_ROWS_KEY && parentPath.length === 1))
      throw fail('', `${JSON.stringify(key)} cannot be a meta key`);
    if (parentPath.length > 1 && field.public !== undefined)
      throw fail('public', 'only a whole group can be public or hidden, since it is one meta value');
    if ((field.min ?? Number.NEGATIVE_INFINITY) > (field.max ?? Number.POSITIVE_INFINITY))
      throw fail('min', `"min" of ${JSON.stringify(key)} is above its "max"`);
    const misfit = field.default === undefined ? null : misfitOf(FieldScope.only(key, [], 'UTC'), field);
    if (misfit) throw fail('default', `the default does not fit: ${misfit}`);
    return field;
  });
}

function checked(
  value: JsonValue,
  properties: Readonly<Record<string, Property>>,
  required: readonly string[],
  path: Path,
  locate: Locate,
): JsonObject {
  const subject = JSON.stringify(path.at(-1));
  if (!isJsonObject(value))
    throw badDeclaration(locate(path), `${subject} must be keys with values, among them "${required[0]}"`);
  for (const [name, given] of Object.entries(value)) {
    const fail = (cause: string): PostmetaError => badDeclaration(locate([...path, name]), cause);
    const property = Object.hasOwn(properties, name) ? properties[name] : undefined;
    if (!property)
      throw fail(
        `${subject} has the unknown property ${JSON.stringify(name)}; it takes ${Object.keys(properties).join(', ')}`,
      );
    if (!property.accepts(given))
      throw fail(`"${name}" of ${subject} must be ${property.expected}, but is ${JSON.stringify(given)}`);
    if (property.types?.every((type) => type !== value.type))
      throw fail(`"${name}" of ${subject} goes only with the type ${property.types.join(' or ')}`);
  }
  const missing = required.find((name) => !Object.hasOwn(value, name));
  if (missing) throw badDeclaration(locate(path), `${subject} needs "${missing}"`);
  return value;
}
