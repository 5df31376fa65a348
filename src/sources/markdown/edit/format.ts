import { isJsonList, type JsonValue } from '../../../util/json.ts';
import { cannotEdit, type Style } from './editor.ts';

/** What some parser or editor takes for a line break, a mark or an error. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffd-\uffff]/gu;
const NOT_ASCII = /[^ -~]/gu;
/** No YAML version reads these as anything but text, unless they are one of the words below. */
const PLAIN_TEXT = /^[\p{L}_][\p{L}\p{N}_./-]*(?: [\p{L}\p{N}_./()-]+)*$/u;
const YAML_WORDS = /^(?:y|n|yes|no|on|off|true|false|null|[_\d.]+|e\d+)$/i;
const MAX_PLAIN_LENGTH = 200;

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** YAML and TOML do not pair surrogates, and have a long escape instead. */
function escapeWhole(character: string): string {
  return character.length === 1
    ? escapeUnit(character)
    : `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`;
}

export function quoted(text: string, { asciiOnly }: Style): string {
  return JSON.stringify(text).replace(asciiOnly ? NOT_ASCII : UNPRINTABLE, escapeWhole);
}

/** YAML 1.1 reads an exponent only after a decimal point, and a long integer would read back as text. */
function formatNumber(number: number): string {
  const text = Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number);
  return text.replace(/^(-?\d+)e/, '$1.0e');
}

export interface Notation {
  readonly text: (text: string, style: Style) => string;
  readonly key: (key: string, style: Style) => string;
  /** What stands between a key and its value. */
  readonly mark: ':' | '=';
}

export function onOneLine(value: JsonValue, style: Style, notation: Notation): string {
  if (typeof value === 'string') return notation.text(value, style);
  if (typeof value === 'number') return formatNumber(value);
  if (value === null && notation === TOML_NOTATION)
    throw cannotEdit('its frontmatter is TOML, which has no null');
  if (value === null || typeof value === 'boolean') return String(value);
  if (isJsonList(value)) {
    const items = value.map((item) => onOneLine(item, style, notation)).join(', ');
    // `[[` opens a wiki link in Obsidian.
    return items.startsWith('[') ? `[ ${items} ]` : `[${items}]`;
  }
  const pairs = Object.entries(value).map(([key, item]) =>
    pairOf(key, onOneLine(item, style, notation), style, notation),
  );
  return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
}

export function pairOf(key: string, value: string, style: Style, notation: Notation): string {
  return `${notation.key(key, style)}${notation.mark === ':' ? ':' : ' ='} ${value}`;
}

export function yamlText(text: string, style: Style): string {
  const isPlain = text.length <= MAX_PLAIN_LENGTH && PLAIN_TEXT.test(text) && !YAML_WORDS.test(text);
  return isPlain && quoted(text, style) === `"${text}"` ? text : quoted(text, style);
}

export function tomlKey(key: string, style: Style): string {
  return /^\w[\w-]*$/.test(key) ? key : quoted(key, style);
}

export function jsonText(text: string, { asciiOnly }: Style): string {
  return JSON.stringify(text).replace(asciiOnly ? /[^ -~]/g : UNPRINTABLE, escapeUnit);
}

export const YAML_NOTATION: Notation = { text: yamlText, key: yamlText, mark: ':' };
export const TOML_NOTATION: Notation = { text: quoted, key: tomlKey, mark: '=' };
export const JSON_NOTATION: Notation = { text: jsonText, key: jsonText, mark: ':' };
