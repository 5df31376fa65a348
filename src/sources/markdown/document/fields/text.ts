import {
  isFalse,
  isRawList,
  isRawObject,
  Literal,
  type RawObject,
  textOf,
} from '../frontmatter/raw-value.ts';
import type { Fields } from './fields.ts';

/** The text of the first of the named keys that has some. */
export function readText(fields: Fields, names: readonly string[]): string | null {
  const text = fields.find(names, (field) =>
    isFalse(field.value) ? undefined : (textOf(field.value)?.trim() ?? fields.ignore(field, 'text')),
  );
  return text ?? null;
}

/** A title or a slug: exactly what was typed, even if that is `""`, `1.10` or the word null. */
export function readAsTyped(fields: Fields, name: string): string | null {
  const field = fields.get(name);
  if (field === undefined) return null;
  const { value } = field;
  if (value instanceof Literal) return value.text === '~' ? null : value.text;
  if (isRawList(value) || isRawObject(value)) {
    return fields.ignore(field, 'text (put it in quotes)') ?? null;
  }
  const text = textOf(value);
  // The line break that ends a block scalar was not typed as part of the title.
  return text?.endsWith('\n') ? text.trimEnd() : text;
}

/** The text of the first of an object's named keys that has some. Names are in lower case, with no `_`. */
export function textInside(object: RawObject, names: readonly string[]): string | null {
  const byName = new Map(
    Object.keys(object).map((key) => [key.toLowerCase().replace(/(?!^)[_-]/g, ''), key]),
  );
  for (const name of names) {
    const key = byName.get(name);
    const text = key === undefined ? null : textOf(object[key])?.trim();
    if (text) return text;
  }
  return null;
}
