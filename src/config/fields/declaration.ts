import { badDeclaration, type PostmetaError } from '../../model/errors.ts';
import { camelCase, type Field, type FieldGroup } from '../../model/fields/field.ts';
import { FieldScope, misfitOf } from '../../model/fields/read-field.ts';
import { META_ROWS_KEY } from '../../sources/markdown/document/structural-keys.ts';
import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../util/json.ts';
import { valueAt } from '../issues.ts';
import type { z } from '../zod.ts';
import { DECLARATION, FIELD_PROPERTIES, GROUP_PROPERTIES, WRONG_TYPE } from './schema.ts';

export type Path = readonly (string | number)[];

/** Gives `file:line` for a place in a declaration. */
export type Locate = (path: Path) => string;

export function readDeclaration(declaration: JsonValue, locate: Locate): FieldGroup[] {
  const [issue, ...others] = DECLARATION.safeParse(declaration).error?.issues ?? [];
  if (issue) {
    // A misspelled property also shows as a missing one, which says less.
    const owner = String(ownerOf(issue.path));
    const unknown = others.find(({ code, path }) => code === 'unrecognized_keys' && String(path) === owner);
    throw toError(unknown ?? issue, declaration, locate);
  }
  // Zod's own copy would lack a key named `__proto__`.
  return Object.entries((declaration ?? {}) as Readonly<Record<string, JsonObject>>)
    .filter(([name]) => name !== '$schema')
    .map(([name, group]) => ({
      graphqlName: name,
      origin: locate([name]),
      postTypes: group.postTypes as string[],
      description: group.description as string | undefined,
      fields: readFields(group, [name], locate),
    }));
}

function readFields(parent: JsonObject, parentPath: Path, locate: Locate): Field[] {
  return Object.entries(parent.fields as JsonObject).map(([key, value]) => {
    const path = [...parentPath, 'fields', key];
    const { name, fields, choices, ...rest } = value as JsonObject;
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

/** The path of the group or field that a path is in. */
function ownerOf(path: Path): Path {
  let length = 1;
  while (path[length] === 'fields' && path.length > length + 1) length += 2;
  return path.slice(0, length);
}

function toError(issue: z.ZodIssue, declaration: JsonValue, locate: Locate): PostmetaError {
  if (issue.path.length === 0)
    return badDeclaration(locate([]), 'a declaration must be groups by name, such as "recipeFields:"');
  const path = ownerOf(issue.path);
  const subject = JSON.stringify(path.at(-1));
  const properties = path.length === 1 ? GROUP_PROPERTIES : FIELD_PROPERTIES;
  const names = Object.keys(properties);
  const name = String(issue.code === 'unrecognized_keys' ? issue.keys[0] : issue.path[path.length]);
  const fail = (cause: string): PostmetaError => badDeclaration(locate([...path, name]), cause);
  const owner = valueAt(declaration, path);

  if (!isJsonObject(owner))
    return badDeclaration(locate(path), `${subject} must be keys with values, among them "${names[0]}"`);
  if (issue.code === 'unrecognized_keys')
    return fail(`${subject} has the unknown property ${JSON.stringify(name)}; it takes ${names.join(', ')}`);
  if (!Object.hasOwn(owner, name)) return badDeclaration(locate(path), `${subject} needs "${name}"`);
  const { expected, types } = properties[name] ?? {};
  return issue.message === WRONG_TYPE
    ? fail(`"${name}" of ${subject} goes only with the type ${types?.join(' or ')}`)
    : fail(`"${name}" of ${subject} must be ${expected}, but is ${JSON.stringify(owner[name])}`);
}
