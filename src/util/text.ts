/** The locale is fixed so that every machine agrees. */
const collate = new Intl.Collator('en', { sensitivity: 'base' }).compare;
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
/** Each printable ASCII character's place in the order, from 1. Any other has 0. */
const RANKS = new Uint8Array(128);
for (const own of PRINTABLE)
  RANKS[own.charCodeAt(0)] = PRINTABLE.filter((other) => collate(other, own) <= 0).length;

/** Ignores case and accents, like WordPress's `utf8mb4_unicode_520_ci`. The collator is slow, so it is spared plain text. */
export function compareText(a: string, b: string): number {
  for (let index = 0; index < a.length || index < b.length; index++) {
    const left = index < a.length ? RANKS[a.charCodeAt(index)] : -1;
    const right = index < b.length ? RANKS[b.charCodeAt(index)] : -1;
    if (!left || !right) return collate(a, b);
    if (left !== right) return left - right;
  }
  return 0;
}

export function compareExact<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export interface Named {
  readonly name: string;
  readonly databaseId: number;
}

/** The order of users and of terms. */
export function compareNamed(a: Named, b: Named): number {
  return compareText(a.name, b.name) || a.databaseId - b.databaseId;
}

const NON_ASCII = /[^\p{ASCII}]/u;
/** Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. Other scripts' marks make other letters. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]/g;
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Text without case or accents, for looking inside it, which a collator cannot do. */
export function foldText(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
}

/** The order of UTF-8 bytes. JavaScript's own puts emoji before U+E000 to U+FFFF. */
export function compareBytes(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** Drops only these characters from the end. A loop, because a pattern would take quadratic time. */
export function trimEnd(text: string, characters: string): string {
  let end = text.length;
  while (end > 0 && characters.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
