import type { Cast } from '../query/casts.ts';
import { type AcfField, acfFieldsAt } from './acf-field.ts';
import { appliesTo, type Field, type FieldGroup, type FieldType } from './field.ts';

/** A meta key's field. For a row of a group that ACF has spread out, `field` lies inside `root`. */
export interface Registration {
  readonly root: Field;
  readonly field: Field;
}

const CASTS: Partial<Record<FieldType, Cast>> = {
  string: 'CHAR',
  enum: 'CHAR',
  url: 'CHAR',
  integer: 'DECIMAL',
  number: 'DECIMAL',
  boolean: 'BOOLEAN',
  date: 'DATE',
  datetime: 'DATETIME',
};
const NONE: readonly Registration[] = [];

/** All registered fields, by post type and key. */
export class Registry {
  readonly groups: readonly FieldGroup[];
  readonly #byType = new Map<string, readonly Field[]>();
  readonly #acfByType = new Map<string, readonly AcfField[]>();
  readonly #ofAnyType: readonly Field[];

  constructor(groups: readonly FieldGroup[]) {
    const fieldsOf = (type: string): Field[] =>
      groups.filter((group) => appliesTo(group, type)).flatMap((group) => group.fields);
    this.groups = groups;
    this.#ofAnyType = fieldsOf('any');
    for (const type of groups.flatMap((group) => group.postTypes)) this.#byType.set(type, fieldsOf(type));
    for (const [type, fields] of this.#byType) {
      const acf = fields.flatMap((field) => field.acf ?? []);
      if (acf.length > 0) this.#acfByType.set(type, acf);
    }
  }

  fieldsOf(type: string): readonly Field[] {
    return this.#byType.get(type) ?? this.#ofAnyType;
  }

  /** Several groups may register one key. Then the first gives its value, and all have a say in what is allowed. */
  registrations(type: string, key: string): readonly Registration[] {
    let found = NONE;
    for (const root of this.fieldsOf(type)) {
      const field = fieldAt(root, key);
      if (field) found = [...found, { root, field }];
    }
    return found;
  }

  /** The ACF fields that a meta key is a row of. */
  acfFields(type: string, key: string): readonly AcfField[] {
    return this.#acfByType.size === 0
      ? []
      : (this.#acfByType.get(type) ?? this.#acfByType.get('any') ?? []).flatMap((acf) =>
          acfFieldsAt(acf, key),
        );
  }

  /** Undefined when no declaration says. Hiding wins. */
  isPublic(type: string, key: string): boolean | undefined {
    if (this.acfFields(type, key).some((acf) => acf.isHidden)) return false;
    const found = this.registrations(type, key);
    if (found.length === 0) return undefined;
    return found.some(({ root }) => root.public === false)
      ? false
      : found.find(({ root }) => root.public)?.root.public;
  }

  /** The cast that these types declare for a key, if those that declare it agree. Undefined types are all. */
  castOf(types: readonly string[] | undefined, key: string): Cast | undefined {
    const declared = (types ?? [...this.#byType.keys()]).flatMap((type) => this.registrations(type, key));
    const casts = new Set(declared.map(({ field }) => CASTS[field.type]));
    return casts.size === 1 ? [...casts][0] : undefined;
  }
}

/** The field, or the one inside it, that a meta key is read as. */
export function fieldAt(field: Field, key: string): Field | undefined {
  if (key === field.key) return field;
  if (!field.fields || !key.startsWith(`${field.key}_`)) return undefined;
  const rest = key.slice(field.key.length + 1);
  const inner = field.list ? /^\d+_(.*)$/s.exec(rest)?.[1] : rest;
  return inner === undefined ? undefined : field.fields.map((one) => fieldAt(one, inner)).find(Boolean);
}
