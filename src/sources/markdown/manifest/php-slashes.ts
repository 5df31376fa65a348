import { isJsonObject, type JsonValue } from '../../../util/json.ts';

const ESCAPE = /\\(['"\\])/g;

/**
 * The plugin's exporter passes text through PHP's `addslashes`, and its indexer copies the result into the
 * manifest. Text with a bare quote or backslash cannot have come that way, and stays as it is.
 */
export function withoutPhpSlashes(value: JsonValue, depth = 0): JsonValue {
  if (typeof value === 'string') {
    const isSlashed = value.includes('\\') && !/['"\\]/.test(value.replace(ESCAPE, ''));
    return isSlashed ? value.replace(ESCAPE, '$1') : value;
  }
  // The plugin nests no deeper than a list in `custom_fields`.
  if (depth > 2) return value;
  if (Array.isArray(value)) return value.map((item) => withoutPhpSlashes(item, depth + 1));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withoutPhpSlashes(item, depth + 1)]),
  );
}
