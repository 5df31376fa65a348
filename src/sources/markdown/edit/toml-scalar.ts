import type { JsonValue } from '../../../util/json.ts';
import type { Style } from './editor.ts';
import { offsetsIn } from './fold.ts';
import { quoted } from './format.ts';
import { escapingLike, isPrintable, literalLike, startsWithValidDay } from './scalars.ts';
import { LINE_BREAK } from './scan.ts';

const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?`;
const DATE = new RegExp(
  String.raw`^\d{4}-\d\d-\d\d(?:[Tt ]${TIME}(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)?)?$`,
);
/** The other unquoted values that are read as text. */
const TYPES: readonly RegExp[] = [
  new RegExp(`^${TIME}$`),
  /^0(?:x[\da-fA-F]{1,13}|o[0-7]{1,17}|b[01]{1,53})$/,
  /^[+-]?(?:inf|nan)$/,
];
/** A line that starts like this could be taken for the end of the frontmatter. */
const FENCE = /^([ \t]*)([+;.-])(?=\2\2)/gm;

/** A scalar in the style of the old one's source. Null where that style cannot hold it. */
export function tomlScalarLike(old: string, value: JsonValue, style: Style): string | null {
  if (typeof value === 'object') return null;
  if (Number.isSafeInteger(value) && /^-?\d{1,3}(?:_\d{3})+$/.test(old))
    return String(value).replace(/\B(?=(?:\d{3})+$)/g, '_');
  if (typeof value !== 'string') return literalLike(old, value);
  if (/^(?:"""|''')/.test(old)) return multiLineLike(old, value, style);
  if (old.startsWith("'") && isPrintable(value, style) && !/['\n]/.test(value)) return `'${value}'`;
  const isSameType = /^\d{4}-/.test(old)
    ? DATE.test(value) && startsWithValidDay(value)
    : TYPES.some((type) => type.test(old) && type.test(value));
  return isSameType ? value : quoted(value, escapingLike(old, style));
}

function multiLineLike(old: string, text: string, style: Style): string {
  const inside = old.slice(3, -3).split(LINE_BREAK).join('\n');
  // A line break just after the opening quotes is not part of the text.
  const opening = inside.startsWith('\n') || text.startsWith('\n') ? '\n' : '';
  const isLiteral =
    old.startsWith("'") && isPrintable(text, style) && !text.includes("'''") && text.search(FENCE) === -1;
  const mark = isLiteral ? "'''" : '"""';
  const body = isLiteral
    ? text
    : basicLike(old.startsWith('"') ? inside.replace(/^\n/, '') : '', text, style);
  return mark + (opening + body).replaceAll('\n', style.newline) + mark;
}

function basicLike(old: string, text: string, style: Style): string {
  const escapesQuotes = old.includes('\\"') && !old.replace(/\\./g, '').includes('"');
  const unescaped: Record<string, string> = { '\\n': '\n', '\\t': '\t', '\\"': escapesQuotes ? '\\"' : '"' };
  const body = quoted(text, escapingLike(old, style))
    .slice(1, -1)
    .replace(/\\./g, (pair) => unescaped[pair] ?? pair)
    .replaceAll('"""', '""\\"')
    .replace(FENCE, (_, space: string, mark: string) => `${space}\\u00${mark.charCodeAt(0).toString(16)}`);

  // A backslash at the end of a line joins it to the next. Those around the change stay.
  const joins: [offset: number, source: string][] = [];
  let dropped = 0;
  const joined = old.replace(/\\(?:[ \t]*\n[ \t\n]*|.)/g, (source, at: number) => {
    if (!source.includes('\n')) return source;
    joins.push([at - dropped, source]);
    dropped += source.length;
    return '';
  });
  const moved = offsetsIn(joined, body);
  const kept = new Map(joins.map(([offset, source]) => [moved(offset), source]));
  const joinAt = (token: string, at: number): string =>
    (/^[ \t\n+;.-]/.test(token) ? '' : (kept.get(at) ?? '')) + token;
  return joins.length === 0 ? body : body.replace(/\\(?:u.{4}|U.{8}|.)|.|$/gsu, joinAt);
}
