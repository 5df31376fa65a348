import type { JsonValue } from '../../../model/json.ts';
import { cannotEdit, nest, type Path, type Style, splice } from './editor.ts';
import { isPlaceholder, isQuote, lineEnd, lineStart, nextLine, skipBlank, skipProperties } from './scan.ts';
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
      if (rest.length > 0 && !isPlaceholder(text.slice(start, item.end)))
        return this.put(text, start, rest, value);
      const spelled = spell(nest(rest, value), this.#style);
      // In YAML a key may stand without a value, and even without its colon.
      if (typeof step === 'string' && (item.markAt ?? item.end - 1) === item.end - 1)
        return splice(text, item.end, item.end, `${item.markAt === null ? ':' : ''} ${spelled}`);
      return splice(text, start, item.end, spelled);
    }
    const spelled = spell(nest(rest, value), this.#style);
    const entry = typeof step === 'number' ? spelled : notation.pair(step, spelled, this.#style);
    const last = items.at(-1);
    if (!last) return splice(text, open + 1, open + 1, entry);
    const space = spaceBefore(text, last.start) || ' ';
    if (!hasOwnLines(text, last)) return splice(text, last.end, last.end, `,${space}${entry}`);
    // A comment beside the last item stays beside it.
    const at = lineEnd(text, last.end);
    const line = this.#style.newline + text.slice(lineStart(text, last.start), last.start) + entry;
    return last.commaAt === null
      ? splice(splice(text, at, at, line), last.end, last.end, ',')
      : splice(text, at, at, `${line},`);
  }

  remove(text: string, open: number, [step = 0, ...rest]: Path): string {
    const { items, item } = this.#find(text, open, step);
    if (!item) return text;
    if (rest.length > 0) return this.remove(text, this.#valueStart(text, item, step), rest);

    const without = this.#withoutItem(text, items, item);
    // A repeated key goes with its repeats, which would otherwise come into force.
    return typeof step === 'number' ? without : this.remove(without, open, [step]);
  }

  /** An item takes one comma with it, and the comment on its own line. Comments between items stay. */
  #withoutItem(text: string, items: readonly Item[], item: Item): string {
    const position = items.indexOf(item);
    const [previous, next] = [items[position - 1], items[position + 1]];
    if (hasOwnLines(text, item)) {
      const rest = splice(text, lineStart(text, item.start), nextLine(text, item.end));
      return item.commaAt === null && previous?.commaAt
        ? splice(rest, previous.commaAt, previous.commaAt + 1)
        : rest;
    }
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

/** Whether only its comma and a comment share an item's lines. */
function hasOwnLines(text: string, { start, end, commaAt }: Item): boolean {
  const last = lineEnd(text, end);
  return (
    (commaAt ?? end) <= last &&
    text.slice(lineStart(text, start), start).trim() === '' &&
    /^[ \t]*(?:,[ \t]*)?(?:#|$)/.test(text.slice(end, last))
  );
}

function spaceBefore(text: string, end: number): string {
  let start = end;
  while (/\s/.test(text.charAt(start - 1))) start--;
  return text.slice(start, end);
}
