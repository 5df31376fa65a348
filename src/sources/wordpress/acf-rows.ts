import { badInput, PostmetaError } from '../../model/errors.ts';
import type { AcfField } from '../../model/fields/acf-field.ts';
import type { Field } from '../../model/fields/field.ts';
import { isJsonList, isJsonObject, type JsonValue, textOf } from '../../util/json.ts';

const LAYOUT_KEY = 'acf_fc_layout';

/** A post's first row under each key. */
export type StoredRows = ReadonlyMap<string, JsonValue>;

/** What each key's one row becomes. Undefined removes the key. */
export type PlannedRows = Map<string, JsonValue | undefined>;

/** Whether ACF would give the value's parts rows of their own. Flexible content's own row is a list of texts. */
export function isSpread({ storage }: AcfField, value: JsonValue): boolean {
  if (typeof value !== 'object' || value === null || storage === 'value' || storage === 'references')
    return false;
  return storage !== 'flexible' || !isJsonList(value) || value.length === 0 || value.some(isJsonObject);
}

/** A group of `fields.yaml` as ACF would store it. */
export function asAcfField({ key: name, fields = [], list, type }: Field): AcfField {
  const plain = list && ['post', 'user', 'image', 'enum'].includes(type) ? 'references' : 'value';
  const storage = type !== 'group' ? plain : list ? 'repeater' : 'group';
  return { name, key: undefined, storage, isHidden: false, fields: fields.map(asAcfField) };
}

/** The rows that ACF's `update_field` stores. As there, a part that the value leaves out stays as it is. */
export function planAcfRows(
  field: AcfField,
  metaKey: string,
  value: JsonValue,
  stored: StoredRows,
): PlannedRows {
  const planned: PlannedRows = new Map();
  const keyRows = [...stored].filter(([key, row]) => key.startsWith('_') && textOf(row).startsWith('field_'));
  const knownKeys = new Map(keyRows.map(([key, row]) => [withoutIndexes(key), row]));
  const storedIndexes = indexesIn([...stored.keys()]);

  const removeParts = (fields: readonly AcfField[], prefix: string): void => {
    for (const inner of fields) remove(inner, `${prefix}_${inner.name}`);
  };
  const remove = (field: AcfField, name: string): void => {
    planned.set(name, undefined).set(`_${name}`, undefined);
    if (field.storage === 'group') removeParts(field.fields, name);
    else for (const index of storedIndexes.get(name) ?? []) removeParts(field.fields, `${name}_${index}`);
  };

  const putParts = (fields: readonly AcfField[], prefix: string, item: JsonValue): void => {
    // PHP cannot tell an empty object from an empty list.
    if (!isJsonObject(item) && !(isJsonList(item) && item.length === 0))
      throw badInput('value', `must have keys with values for ${JSON.stringify(prefix)}`);
    for (const [given, part] of Object.entries(item)) {
      const inner = fields.find(({ name, key }) => given === name || given === key);
      if (!inner)
        throw badInput(
          'value',
          `has ${JSON.stringify(given)}, which is no field of ${JSON.stringify(prefix)}`,
        );
      put(inner, `${prefix}_${inner.name}`, part);
    }
  };

  const putItems = (field: AcfField, name: string, items: JsonValue): JsonValue => {
    if (!isJsonList(items)) throw badInput('value', `must have a list for ${JSON.stringify(name)}`);
    for (const index of storedIndexes.get(name) ?? [])
      if (index >= items.length) removeParts(field.fields, `${name}_${index}`);
    if (field.storage === 'repeater') {
      for (const [index, item] of items.entries()) putParts(field.fields, `${name}_${index}`, item);
      return items.length || '';
    }
    const before = stored.get(name);
    const layouts = items.map((item, index) => {
      const { [LAYOUT_KEY]: layout, ...parts } = isJsonObject(item) ? item : { [LAYOUT_KEY]: null };
      if (typeof layout !== 'string' || !field.layouts?.includes(layout))
        throw badInput(
          'value',
          `needs "${LAYOUT_KEY}" in each item of ${JSON.stringify(name)}, as one of ${field.layouts?.join(', ')}`,
        );
      if (!isJsonList(before) || before[index] !== layout) removeParts(field.fields, `${name}_${index}`);
      putParts(
        field.fields.filter((inner) => inner.layout === layout),
        `${name}_${index}`,
        parts,
      );
      return layout;
    });
    return layouts.length > 0 ? layouts : '';
  };

  const put = (field: AcfField, name: string, value: JsonValue): void => {
    if (value === null) {
      remove(field, name);
      return;
    }
    let own: JsonValue = value;
    if (field.storage === 'references' && isJsonList(value)) {
      own = value.map(textOf);
    } else if (field.storage === 'clone' && isSpread(field, value)) {
      throw cannotSpread(name, 'is an ACF clone');
    } else if (field.storage === 'group') {
      putParts(field.fields, name, value === '' ? {} : value);
      own = '';
    } else if (field.storage === 'repeater' || field.storage === 'flexible') {
      own = putItems(field, name, value === '' ? [] : value);
    }
    planned.set(name, own);
    const fieldKey = field.key ?? knownKeys.get(withoutIndexes(`_${name}`));
    if (fieldKey !== undefined) planned.set(`_${name}`, fieldKey);
  };

  put(field, metaKey, value);
  return planned;
}

export function cannotSpread(metaKey: string, reason: string): PostmetaError {
  return new PostmetaError(
    'WRITE_REFUSED',
    `${JSON.stringify(metaKey)} ${reason}, so it cannot be written as one value. Write its rows one by one.`,
  );
}

function withoutIndexes(key: string): string {
  return key.replace(/_\d+(?=_)/g, '_0');
}

/** The items that have rows, under the key of each list: `steps_2_text` is item 2 of `steps`. */
function indexesIn(keys: readonly string[]): Map<string, Set<number>> {
  const indexes = new Map<string, Set<number>>();
  for (const key of keys) {
    for (const { index, 1: digits } of key.matchAll(/_(\d+)(?=_)/g)) {
      const list = key.slice(0, index);
      indexes.set(list, (indexes.get(list) ?? new Set<number>()).add(Number(digits)));
    }
  }
  return indexes;
}
