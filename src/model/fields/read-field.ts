import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../util/json.ts';
import { type Meta, rowsOf } from '../meta.ts';
import type { Field } from './field.ts';
import { Misfit, readValue } from './values.ts';

export type FieldValue = JsonValue | FieldScope | readonly (JsonValue | FieldScope)[];

const MOST_REPEATER_ROWS = 10_000;

/**
 * Where the fields of a post, or of one group inside it, are looked up. A group is either an object in
 * one row or, as ACF stores it, rows of its own: `nutrition_calories`, and for a list `steps_0_text`.
 */
export class FieldScope {
  readonly #rowsOf: (key: string) => readonly JsonValue[];
  readonly #timeZone: string;
  /** What comes before a key in an error. */
  readonly #path: string;
  /** Inside an object, keys are not meta keys. */
  readonly #isInObject: boolean;

  constructor(rows: (key: string) => readonly JsonValue[], timeZone: string, path = '', isInObject = false) {
    this.#isInObject = isInObject;
    this.#rowsOf = rows;
    this.#timeZone = timeZone;
    this.#path = path;
  }

  static of(meta: Meta, timeZone: string): FieldScope {
    return new FieldScope((key) => rowsOf(meta, key), timeZone);
  }

  /** A scope in which one key has these rows, and no other key has any. */
  static only(key: string, rows: readonly JsonValue[], timeZone: string): FieldScope {
    return new FieldScope((wanted) => (wanted === key ? rows : []), timeZone);
  }

  pathOf(field: Field): string {
    return this.#path + field.key;
  }

  /** Undefined for a field inside an object, which has no row of its own. */
  metaKeyOf(field: Field): string | undefined {
    return this.#isInObject ? undefined : this.pathOf(field);
  }

  /** Like `read`, and a required field that is empty is a misfit too. */
  readRequired(field: Field): FieldValue {
    const value = this.read(field);
    const isEmpty = value === null || value === '' || (Array.isArray(value) && value.length === 0);
    if (field.required && isEmpty) throw new Misfit(this.pathOf(field), 'is required');
    return value;
  }

  /** Throws a `Misfit`. A group comes as a scope, so that one bad field inside it spoils no other. */
  read(field: Field): FieldValue {
    const path = this.#path + field.key;
    const stored = this.#rowsOf(field.key);
    const isSpread =
      field.type === 'group' &&
      stored.length === 0 &&
      !field.list &&
      this.#spread(`${field.key}_`).#hasAny(field);
    const rows = stored.length > 0 || isSpread || field.default === undefined ? stored : [field.default];
    const [first = null] = rows;

    if (
      field.type === 'group' &&
      (first === null || /^\d*$/.test(typeof first === 'object' ? '-' : String(first)))
    )
      return this.#readSpread(field, first);
    if (!field.list) return this.#readOne(field, first, path);
    if (rows.length === 0 || (rows.length === 1 && (first === null || first === ''))) return null;
    return rows
      .flatMap((row) => itemsOf(field, row))
      .flatMap((item, index) => {
        const value = this.#readOne(field, item, `${path}[${index}]`);
        return value === null ? [] : [value];
      });
  }

  /** Like `read`, all the way down. With `isChecking`, a required field that is empty is a misfit too. */
  readJson(field: Field, isChecking = false): JsonValue {
    const expand = (value: FieldValue): JsonValue =>
      value instanceof FieldScope
        ? Object.fromEntries(
            (field.fields ?? []).map((inner) => [inner.key, value.readJson(inner, isChecking)]),
          )
        : (value as JsonValue);
    const value = isChecking ? this.readRequired(field) : this.read(field);
    return field.list && Array.isArray(value) ? value.map(expand) : expand(value);
  }

  #readOne(field: Field, value: JsonValue, path: string): JsonValue | FieldScope {
    if (field.type !== 'group' || value === null || value === '')
      return readValue(field, value, path, this.#timeZone);
    // PHP cannot tell an empty object from an empty list.
    const object: JsonValue = isJsonList(value) && value.length === 0 ? {} : value;
    if (!isJsonObject(object)) throw new Misfit(path, 'must be keys with values', value);
    return new FieldScope((key) => ownRows(object, key), this.#timeZone, `${path}.`, true);
  }

  /** The group's own row is empty or, for a list, the number of its items. */
  #readSpread(field: Field, own: JsonValue): FieldValue {
    if (!field.list) {
      if (own !== null && own !== '') throw new Misfit(this.pathOf(field), 'must be keys with values', own);
      const scope = this.#spread(`${field.key}_`);
      return scope.#hasAny(field) ? scope : null;
    }
    if (own === null || own === '') return null;
    if (Number(own) > MOST_REPEATER_ROWS) throw new Misfit(this.pathOf(field), 'must be a list', own);
    return Array.from({ length: Number(own) }, (_, index) => this.#spread(`${field.key}_${index}_`));
  }

  #spread(prefix: string): FieldScope {
    return new FieldScope(
      (key) => this.#rowsOf(prefix + key),
      this.#timeZone,
      this.#path + prefix,
      this.#isInObject,
    );
  }

  #hasAny({ fields = [] }: Field): boolean {
    return fields.some(
      (field) =>
        this.#rowsOf(field.key).length > 0 ||
        (field.type === 'group' && this.#spread(`${field.key}_`).#hasAny(field)),
    );
  }
}

function ownRows(object: JsonObject, key: string): JsonValue[] {
  return Object.hasOwn(object, key) ? [object[key] ?? null] : [];
}

/** A PHP list that has lost an item is stored with its numbers as keys. */
function itemsOf(field: Field, row: JsonValue): readonly JsonValue[] {
  if (isJsonList(row)) return row;
  const keys = isJsonObject(row) && field.type !== 'json' ? Object.keys(row) : [];
  return keys.length > 0 && keys.every((key) => /^\d+$/.test(key)) ? Object.values(row ?? {}) : [row];
}

/** Why the field's value does not fit, or null if it does. */
export function misfitOf(scope: FieldScope, field: Field): string | null {
  try {
    scope.readJson(field, true);
    return null;
  } catch (error) {
    if (error instanceof Misfit) return error.message;
    throw error;
  }
}
