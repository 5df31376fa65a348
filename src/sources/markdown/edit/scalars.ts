import type { Style } from './editor.ts';
import { quoted } from './format.ts';

// YAML, TOML and JSON share these helpers to format a value like the one that it replaces.

/** Whether text needs no escapes, but for its quotes, backslashes, tabs and line feeds. */
export function isPrintable(text: string, style: Style): boolean {
  return !quoted(text.replace(/["\\\t\n]/g, ' '), style).includes('\\');
}

/** Whether text starts with a day that exists. Other readers refuse a whole file over one that does not. */
export function startsWithValidDay(text: string): boolean {
  const day = text.slice(0, 10);
  return !day.startsWith('0000') && new Date(day).toJSON()?.startsWith(day) === true;
}

/** Some tools escape all that is not ASCII, so a string that was written that way stays that way. */
export function escapingLike(old: string, style: Style): Style {
  const hasEscapes = /\\(?:u(?!00[0-9]|202[89]|feff)|x[a-f])/i.test(old.replaceAll('\\\\', ''));
  return hasEscapes && !/[\u0080-\uffff]/.test(old) ? { ...style, asciiOnly: true } : style;
}

/** Keeps the zeros of `49.90` and the letter case of `True`. Null for other spellings. */
export function literalLike(old: string, value: number | boolean): string | null {
  const text = String(value);
  if (typeof value === 'boolean') {
    if (/^(?:TRUE|FALSE)$/.test(old)) return text.toUpperCase();
    return /^(?:True|False)$/.test(old) ? text.charAt(0).toUpperCase() + text.slice(1) : null;
  }
  const [, whole, fraction = ''] = /^(-?\d{1,15})(?:\.(\d+))?$/.exec(text) ?? [];
  const places = /^-?\d+\.(\d*0)$/.exec(old)?.[1]?.length;
  return whole && places ? `${whole}.${fraction.padEnd(places, '0')}` : null;
}

/** Picks the item that a list's new item should look like: one with the same text, or else the last. */
export function templatePicker<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
): (value: unknown) => Item | undefined {
  const byText = new Map(items.map((item) => [textOf(item).replace(/^["']|["']$/g, ''), item]));
  return (value) => (typeof value === 'object' ? undefined : byText.get(String(value))) ?? items.at(-1);
}
