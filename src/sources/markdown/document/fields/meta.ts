import type { Meta } from '../../../../model/meta.ts';
import type { JsonValue } from '../../../../util/json.ts';
import {
  isBlank,
  isRawList,
  isRawObject,
  type RawEntry,
  type RawValue,
  toJson,
} from '../frontmatter/raw-value.ts';
import { quote } from '../reading.ts';
import { CUSTOM_FIELDS_KEY, META_ROWS_KEY } from '../structural-keys.ts';
import { withoutAuthorEmails } from './emails.ts';
import type { Field, Fields } from './fields.ts';

/** The rows of the top-level keys, then of `custom_fields`, then of `meta_rows`. */
export function readMeta(fields: Fields, isWithheld: (key: string, value: RawValue) => boolean): Meta {
  const keys: string[] = [];
  const values: JsonValue[] = [];
  const addRow = (key: string, value: RawValue): void => {
    if (isWithheld(key, value)) return;
    keys.push(key);
    values.push(toJson(withoutAuthorEmails(value, key)));
  };

  let furtherRows: Field | undefined;
  for (const field of fields.list) {
    if (field.key === META_ROWS_KEY) furtherRows = field;
    else if (!field.isStructural) addRow(field.key, field.value);
  }
  const customFields = entriesOf(fields, fields.get(CUSTOM_FIELDS_KEY));
  if (customFields.length > 0) {
    const topLevel = new Set(keys);
    for (const [key, value] of customFields) {
      if (!topLevel.has(key)) addRow(key, value);
    }
  }
  for (const [key, rows] of entriesOf(fields, furtherRows)) {
    if (rows === null) continue;
    for (const row of isRawList(rows) ? rows : [rows]) addRow(key, row);
  }
  return { keys, values };
}

function entriesOf(fields: Fields, field: Field | undefined): RawEntry[] {
  if (field === undefined || isBlank(field.value)) return [];
  if (isRawObject(field.value)) return Object.entries(field.value);
  fields.warn(field, `${quote(field.key)} must hold keys with values, and was ignored`);
  return [];
}
