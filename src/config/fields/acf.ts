import {
  alternativesIn,
  isOn,
  isSwitchedOff,
  readAcfStorage,
  typesOfRule,
} from '../../model/fields/acf-storage.ts';
import { camelCase, type Field, type FieldGroup, type FieldType } from '../../model/fields/field.ts';
import { readNumber } from '../../model/query/casts.ts';
import { isJsonList, isJsonObject, type JsonObject, type JsonValue, textOf } from '../../util/json.ts';
import type { Locate, Path } from './declaration.ts';

export type Warn = (message: string) => void;

const ACF_TYPES: Readonly<Partial<Record<FieldType, readonly string[]>>> = {
  string: ['text', 'textarea', 'wysiwyg', 'email', 'password', 'color_picker', 'time_picker'],
  number: ['number', 'range'],
  boolean: ['true_false'],
  date: ['date_picker'],
  datetime: ['date_time_picker'],
  enum: ['select', 'radio', 'button_group', 'checkbox'],
  url: ['url', 'oembed'],
  link: ['link'],
  image: ['image', 'file', 'gallery'],
  post: ['post_object', 'relationship', 'page_link'],
  user: ['user'],
  group: ['group', 'repeater'],
};
const LISTS = ['checkbox', 'gallery', 'relationship', 'repeater'];
/** They arrange the editing screen, and store nothing. */
const LAYOUT = ['tab', 'message', 'accordion', 'separator'];

/** An export is a list of groups, post types and the like; a file in `acf-json` is one of them. */
export function isAcf(value: JsonValue): boolean {
  return (isJsonList(value) ? value : [value]).some(
    (item) => isJsonObject(item) && typeof item.key === 'string',
  );
}

export function readAcf(exported: JsonValue, locate: Locate, warn: Warn): FieldGroup[] {
  return (isJsonList(exported) ? exported : [exported]).flatMap((group, index) => {
    if (!isJsonObject(group) || !isJsonList(group.fields) || !isOn(group.active ?? true)) return [];
    const path = isJsonList(exported) ? [index] : [];
    const origin = locate(path);
    const location = alternativesIn(group.location);
    const postTypes = [...new Set(location.flatMap(typesOfRule))];
    const fields = postTypes.length > 0 ? readFields(group.fields, [...path, 'fields'], locate, warn) : [];
    if (fields.length === 0) {
      warn(
        `${origin}: the group ${JSON.stringify(group.title)} is left out, since it puts no fields on a named post type.`,
      );
      return [];
    }
    // A group for one template or category asks nothing of the type's other posts.
    const isOnEveryPost = location.every(
      (rules) => typesOfRule(rules).length === 0 || (rules.length === 1 && rules[0]?.param === 'post_type'),
    );
    const storage = readAcfStorage(group.fields, isSwitchedOff(group));
    const published = fields.map((field) => {
      const acf = storage.filter(({ name }) => name === field.key);
      return {
        ...field,
        acf,
        required: isOnEveryPost ? field.required : undefined,
        // A password in any of its groups keeps the whole field hidden.
        public: !hasSecret(field) && !acf.some(({ isHidden }) => isHidden),
      };
    });
    return [
      {
        graphqlName: nameOf(group, group.title),
        origin,
        postTypes,
        mayRename: true,
        description: textOf(group.description ?? null) || undefined,
        fields: published,
      },
    ];
  });
}

/** The stored values are the keys, also under a heading. */
function choicesIn(value: JsonValue | undefined): string[] {
  return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, label]) =>
    typeof label === 'object' && label !== null ? choicesIn(label) : [key],
  );
}

/** Fields of one name, of which the form shows one at a time, share their rows. */
function mergeNamesakes(fields: readonly Field[]): Field[] {
  const byKey = new Map<string, Field>();
  for (const field of fields) {
    const first = byKey.get(field.key);
    byKey.set(field.key, first ? merged(first, field) : field);
  }
  return [...byKey.values()];
}

function merged(first: Field, second: Field): Field {
  const { key, graphqlName, origin, type, list, choices, fields } = first;
  const common = {
    key,
    graphqlName,
    origin,
    public: hasSecret(first) || hasSecret(second) ? false : undefined,
  };
  if (type !== second.type || list !== second.list) return { ...common, type: 'json' };
  return {
    ...common,
    type,
    list,
    choices: choices && [...new Set([...choices, ...(second.choices ?? [])])],
    fields: fields && mergeNamesakes([...fields, ...(second.fields ?? [])]),
  };
}

function hasSecret(field: Field): boolean {
  return field.public === false || (field.fields?.some(hasSecret) ?? false);
}

/** WPGraphQL for ACF keeps the name that it uses in `graphql_field_name`. */
function nameOf(item: JsonObject, label: JsonValue | undefined): string {
  return (
    [item.graphql_field_name, label, item.key].map((text) => camelCase(textOf(text ?? null))).find(Boolean) ??
    ''
  );
}

function readFields(list: JsonValue | undefined, path: Path, locate: Locate, warn: Warn): Field[] {
  const all = (isJsonList(list) ? list : []).flatMap((acf, index): Field[] => {
    if (
      !isJsonObject(acf) ||
      typeof acf.name !== 'string' ||
      acf.name === '' ||
      LAYOUT.includes(String(acf.type))
    )
      return [];
    const origin = locate([...path, index]);
    const acfType = String(acf.type);
    const fields = readFields(
      acfType === 'group' || acfType === 'repeater' ? acf.sub_fields : [],
      [...path, index, 'sub_fields'],
      locate,
      warn,
    );
    const choices = [...new Set(choicesIn(acf.choices))];
    let type = (Object.keys(ACF_TYPES) as FieldType[]).find((ours) => ACF_TYPES[ours]?.includes(acfType));
    if (
      type === 'enum' &&
      (choices.length === 0 || [acf.allow_custom, acf.other_choice, acf.create_options].some(isOn))
    )
      type = 'string';
    if (type === 'group' && fields.length === 0) type = 'json';
    if (!type)
      warn(
        `${origin}: ${JSON.stringify(acf.name)} is served as JSON, since ACF's type ${JSON.stringify(acfType)} has no counterpart.`,
      );
    if (acfType === 'password')
      warn(`${origin}: ${JSON.stringify(acf.name)} is a password, so it needs a token.`);

    const limit = (value: JsonValue | undefined): number | undefined =>
      type === 'number' ? (readNumber(value ?? null) ?? undefined) : undefined;
    // Its default is left out: that fills the editing form, and `get_field` gives null for a post never saved with it.
    return [
      {
        key: acf.name,
        graphqlName: nameOf(acf, acf.name),
        origin,
        type: type ?? 'json',
        list:
          (type !== undefined && type !== 'json' && (LISTS.includes(acfType) || isOn(acf.multiple))) ||
          undefined,
        required: (isOn(acf.required) && !isOn(acf.conditional_logic)) || undefined,
        public: acfType === 'password' ? false : undefined,
        min: limit(acf.min),
        max: limit(acf.max),
        choices: type === 'enum' ? choices : undefined,
        description: textOf(acf.instructions ?? null) || undefined,
        fields: type === 'group' ? fields : undefined,
      },
    ];
  });
  return mergeNamesakes(all);
}
