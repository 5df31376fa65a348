import type { KeyHolder } from '../node.ts';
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
const NONE: readonly never[] = [];

/** A node, as far as declarations tell nodes apart. */
export type Target = Pick<KeyHolder, 'kind' | 'type'>;

interface Registered {
  readonly fields: readonly Field[];
  readonly acf: readonly AcfField[];
}

/** All registered fields, by the nodes that have them and by key. */
export class Registry {
  readonly groups: readonly FieldGroup[];
  readonly #byKind = new Map<Target['kind'], Map<string | undefined, Registered>>();

  constructor(groups: readonly FieldGroup[]) {
    this.groups = groups;
    for (const { kind = 'post', postTypes } of groups) {
      const byType = this.#byKind.get(kind) ?? new Map<string, Registered>();
      this.#byKind.set(kind, byType);
      for (const type of postTypes) {
        const fields = groups
          .filter((group) => appliesTo(group, { kind, type }))
          .flatMap((group) => group.fields);
        byType.set(type, { fields, acf: fields.flatMap((field) => field.acf ?? []) });
      }
    }
  }

  fieldsOf(target: Target): readonly Field[] {
    return this.#registered(target)?.fields ?? NONE;
  }

  /** Several groups may register one key. Then the first gives its value, and all have a say in what is allowed. */
  registrations(target: Target, key: string): readonly Registration[] {
    let found: readonly Registration[] = NONE;
    for (const root of this.fieldsOf(target)) {
      const field = fieldAt(root, key);
      if (field) found = [...found, { root, field }];
    }
    return found;
  }

  /** The ACF fields that a meta key is a row of. */
  acfFields(target: Target, key: string): readonly AcfField[] {
    return this.#registered(target)?.acf.flatMap((acf) => acfFieldsAt(acf, key)) ?? NONE;
  }

  /** Undefined when no declaration says. Hiding wins. */
  isPublic(target: Target, key: string): boolean | undefined {
    if (!this.#registered(target)) return undefined;
    const found = this.registrations(target, key);
    const isHidden =
      found.some(({ root }) => root.public === false) ||
      this.acfFields(target, key).some((acf) => acf.isHidden);
    return isHidden ? false : found.find(({ root }) => root.public)?.root.public;
  }

  /** The cast that these post types declare for a key, if those that declare it agree. Undefined types are all. */
  castOf(types: readonly string[] | undefined, key: string): Cast | undefined {
    const declared = (types ?? [...(this.#byKind.get('post')?.keys() ?? [])]).flatMap((type) =>
      this.registrations({ kind: 'post', type }, key),
    );
    const casts = new Set(declared.map(({ field }) => CASTS[field.type]));
    return casts.size === 1 ? [...casts][0] : undefined;
  }

  #registered({ kind, type }: Target): Registered | undefined {
    const byType = this.#byKind.get(kind);
    return byType && (byType.get(type) ?? byType.get('any'));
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
