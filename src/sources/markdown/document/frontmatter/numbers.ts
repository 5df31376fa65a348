import { Literal } from './raw-value.ts';

const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+|\.\d*[eE][+-]?\d+)?$/;
const ANY_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const MAX_NUMBER_LENGTH = 400;
/** A double holds any number of this many digits. */
const SAFE_DIGITS = 15;

/** The number that unquoted YAML spells, or null when it is better kept as text: `01234`, `+44`, `1e3`. */
export function plainDecimal(text: string): number | null {
  return PLAIN_DECIMAL.test(text) ? exactly(text) : null;
}

/** TOML and JSON have no unquoted text, so there `1e-7` and `1_000` can only be meant as numbers. */
export function decimalOrText(token: string): Literal | string {
  const digits = token.replaceAll('_', '');
  const value = ANY_DECIMAL.test(digits) ? exactly(digits) : null;
  return value === null ? token : new Literal(token, value);
}

/** Null when a double would lose some of the digits. */
function exactly(text: string): number | null {
  if (text.length > MAX_NUMBER_LENGTH) return null;
  const value = Number(text);
  if (text.length <= SAFE_DIGITS && !/[eE]/.test(text)) return value;
  if (!/[.eE]/.test(text)) return Number.isSafeInteger(value) ? value : null;
  return significantDigits(text) === significantDigits(String(value)) ? value : null;
}

function significantDigits(text: string): string {
  return text.replace(/[eE].*|[-.]/g, '').replace(/^0+|0+$/g, '');
}
