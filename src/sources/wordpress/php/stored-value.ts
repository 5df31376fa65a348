import { isJsonList, type JsonValue } from '../../../util/json.ts';
import { trimEnd } from '../../../util/text.ts';
import { unserialize } from './unserialize.ts';

/** The characters that PHP's `trim` removes. */
const PADDING = ' \t\n\r\0\v';
/** At least all that WordPress would try to decode. Wrapping more than that is harmless. */
const LOOKS_SERIALIZED = /^(?:N;$|[abdiOsCE]:.*[;}]$)/s;

/** A `meta_value` as `get_post_meta` gives it, except that a damaged one stays its text. */
export function fromStored(stored: string | null): JsonValue {
  if (stored === null) return null;
  const text = trimmed(stored);
  const value = LOOKS_SERIALIZED.test(text) ? unserialize(text) : undefined;
  return value === undefined ? stored : value;
}

/** The `meta_value` that WordPress would store. Text that looks serialised is wrapped, so it comes back as text. */
export function toStored(value: JsonValue): string | null {
  if (value === null) return null;
  if (typeof value === 'boolean') return value ? '1' : '';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'object') return serialize(value);
  // When it writes, WordPress also takes text that merely starts that way for serialised.
  return LOOKS_SERIALIZED.test(trimmed(value)) || /^[aOsC]:\d+:/.test(trimmed(value))
    ? serialize(value)
    : value;
}

function serialize(value: JsonValue): string {
  if (value === null) return 'N;';
  if (typeof value === 'boolean') return `b:${Number(value)};`;
  if (typeof value === 'number') return `${Number.isSafeInteger(value) ? 'i' : 'd'}:${value};`;
  if (typeof value === 'string') return `s:${Buffer.byteLength(value)}:"${value}";`;
  const entries = isJsonList(value) ? [...value.entries()] : Object.entries(value);
  const spellKey = (key: string | number): string =>
    /^(?:0|-?[1-9]\d{0,17})$/.test(String(key)) ? `i:${key};` : serialize(key);
  return `a:${entries.length}:{${entries.map(([key, item]) => spellKey(key) + serialize(item)).join('')}}`;
}

function trimmed(text: string): string {
  let start = 0;
  while (start < text.length && PADDING.includes(text.charAt(start))) start++;
  return trimEnd(text.slice(start), PADDING);
}
