import type { JsonValue } from '../../../model/json.ts';
import { cannotEdit, nest, type Path, type Style, splice } from './editor.ts';
import { isQuote, skipBlank, skipProperties } from './scan.ts';
import type { Notation, Spell } from './spell.ts';

// Lists and mappings in brackets, which YAML, TOML and JSON write almost alike.

export interface FlowSyntax {
  /** What stands between a key and its value. */
  readonly mark: ':' | '=';
  readonly endOfString: (text: string, start: number) => number;
  readonly readKey: (text: string) => string;
  readonly spell: Spell;
  readonly notation: Notation;
}

interface Item {
  readonly start: number;
  readonly markAt: number | null;
  readonly end: number;
  readonly commaAt: number | null;
}

/** The items of the collection that opens at `open`, and the offset just past it. */
export function scanFlow(text: string, open: number, syntax: FlowSyntax): { items: Item[]; end: number } {
  const items: Item[] = [];
  let at = skipBlank(text, open + 1);
  while (at < text.length && !']}'.includes(text.charAt(at))) {
    const item = scanItem(text, at, syntax);
    items.push(item);
    at = skipBlank(text, item.commaAt === null ? item.end : item.commaAt + 1);
  }
  return { items, end: at + 1 };
}

function scanItem(text: string, start: number, syntax: FlowSyntax): Item {
  const isYamlLike = syntax.mark === ':';
  let markAt: number | null = null;
  let end = start;
  let at = skipProperties(text, start);
  // In YAML a quote, a colon or a # inside a word is part of the word.
  let isInWord = false;
  while (at < text.length && !',]}'.includes(text.charAt(at))) {
    const character = text.charAt(at);
    const isMark: boolean =
      character === syntax.mark &&
      markAt === null &&
      !(isYamlLike && isInWord && /\S/.test(text.charAt(at + 1)));
    const isString: boolean = isQuote(character) && !(isYamlLike && isInWord);
    if (isMark) markAt = at;
    if (isString) end = syntax.endOfString(text, at);
    else end = '[{'.includes(character) ? scanFlow(text, at, syntax).end : at + 1;
    isInWord = !isMark && !isString;
    at = isYamlLike && isInWord && text[end] === '#' ? end : skipBlank(text, end);
    if (isMark) at = skipProperties(text, at);
  }
  return { start, markAt, end, commaAt: text[at] === ',' ? at : null };
}

export class FlowEditor {
  readonly #syntax: FlowSyntax;
  readonly #style: Style;

  constructor(syntax: FlowSyntax, style: Style) {
    this.#syntax = syntax;
    this.#style = style;
  }

  put(text: string, open: number, [step = 0, ...rest]: Path, value: JsonValue): string {
    const { items, item } = this.#find(text, open, step);
    const { spell, notation } = this.#syntax;
    if (item) {
      const start = this.#valueStart(text, item, step);
      return rest.length > 0
        ? this.put(text, start, rest, value)
        : splice(text, start, item.end, spell(value, this.#style));
    }
    const spelled = spell(nest(rest, value), this.#style);
    const entry = typeof step === 'number' ? spelled : notation.pair(step, spelled, this.#style);
    const last = items.at(-1);
    return last
      ? splice(text, last.end, last.end, `,${spaceBefore(text, last.start) || ' '}${entry}`)
      : splice(text, open + 1, open + 1, entry);
  }

  remove(text: string, open: number, [step = 0, ...rest]: Path): string {
    const { items, item } = this.#find(text, open, step);
    if (!item) return text;
    if (rest.length > 0) return this.remove(text, this.#valueStart(text, item, step), rest);

    // Each takes one comma with it. Comments between items stay.
    const position = items.indexOf(item);
    const [previous, next] = [items[position - 1], items[position + 1]];
    if (next) {
      const afterComma = (item.commaAt ?? item.end) + 1;
      return splice(
        text,
        item.start,
        text.slice(afterComma, next.start).trim() === '' ? next.start : afterComma,
      );
    }
    if (!previous?.commaAt)
      return splice(text, item.start, item.commaAt === null ? item.end : item.commaAt + 1);
    const isBare = text.slice(previous.commaAt + 1, item.start).trim() === '';
    return splice(
      splice(text, isBare ? previous.commaAt + 1 : item.start, item.end),
      previous.commaAt,
      previous.commaAt + 1,
    );
  }

  #find(text: string, open: number, step: string | number): { items: Item[]; item: Item | undefined } {
    if (text[open] !== (typeof step === 'number' ? '[' : '{'))
      throw cannotEdit('the key lies behind an alias, or in a form that cannot be edited');
    const { items } = scanFlow(text, open, this.#syntax);
    const hasKey = ({ start, markAt, end }: Item): boolean =>
      this.#syntax.readKey(text.slice(start, markAt ?? end).trim()) === step;
    return { items, item: typeof step === 'number' ? items[step] : items.findLast(hasKey) };
  }

  #valueStart(text: string, item: Item, step: string | number): number {
    return typeof step === 'number' || item.markAt === null
      ? item.start
      : Math.min(item.end, skipBlank(text, item.markAt + 1));
  }
}

function spaceBefore(text: string, end: number): string {
  let start = end;
  while (/\s/.test(text.charAt(start - 1))) start--;
  return text.slice(start, end);
}
