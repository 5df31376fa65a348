import { type JsonValue, mapValues } from '../../../../util/json.ts';

/** An unquoted number, boolean or null with its spelling: `1.10` is 1.1 as meta, but "1.10" as a title. */
export class Literal {
  readonly text: string;
  readonly value: number | boolean | null;

  constructor(text: string, value: number | boolean | null) {
    this.text = text;
    this.value = value;
  }

  /** js-yaml asks an object that is used as a key for its text only if it has a tag of its own. */
  get [Symbol.toStringTag](): string {
    return 'Literal';
  }

  toString(): string {
    return this.text;
  }
}

/** A value as a parser gives it, before it is known whether it is wanted as text or as meta. */
export type RawValue = string | number | boolean | null | Literal | readonly RawValue[] | RawObject;

export interface RawObject {
  readonly [key: string]: RawValue;
}

export type RawEntry = readonly [key: string, value: RawValue];

export interface ParsedBlock {
  readonly data: RawValue;
  /** Top-level values that lost to a repetition of their key. They can still hide the post. */
  readonly overridden: readonly RawEntry[];
}

export function isRawList(value: RawValue | undefined): value is readonly RawValue[] {
  return Array.isArray(value);
}

export function isRawObject(value: RawValue | undefined): value is RawObject {
  return typeof value === 'object' && value !== null && !isRawList(value) && !(value instanceof Literal);
}

/** A scalar's text as typed; null for a null, a list or an object. */
export function textOf(value: RawValue | undefined): string | null {
  if (value instanceof Literal) return value.value === null ? null : value.text;
  return value === undefined || typeof value === 'object' ? null : String(value);
}

/** Whether a value says nothing: null, blank text, or an empty list or object. */
export function isBlank(value: RawValue): boolean {
  if (isRawList(value)) return value.length === 0;
  if (isRawObject(value)) return Object.keys(value).length === 0;
  return (textOf(value) ?? '').trim() === '';
}

export function isFalse(value: RawValue): boolean {
  return (value instanceof Literal ? value.value : value) === false;
}

export function toJson(value: RawValue): JsonValue {
  if (value instanceof Literal) return value.value;
  if (isRawList(value)) return value.map(toJson);
  return isRawObject(value) ? mapValues(value, toJson) : value;
}
