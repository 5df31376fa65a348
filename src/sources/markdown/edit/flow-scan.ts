import type { JsonValue } from '../../../util/json.ts';
import type { Style } from './editor.ts';
import type { Notation } from './format.ts';
import { isQuote, skipBlank, skipProperties } from './scan.ts';

// Lists and mappings in brackets, which YAML, TOML and JSON write almost alike.

export interface FlowSyntax {
  readonly notation: Notation;
  readonly endOfString: (text: string, start: number) => number;
  readonly readKey: (text: string) => string;
  /** Formats a scalar in the style of an old value's source. Null where that style cannot hold it. */
  readonly formatLike: (old: string, value: JsonValue, style: Style) => string | null;
}

export interface Item {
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
  const isYamlLike = syntax.notation.mark === ':';
  let markAt: number | null = null;
  let end = start;
  let at = skipProperties(text, start);
  // In YAML a quote, a colon or a # inside a word is part of the word.
  let isInWord = false;
  while (at < text.length && !',]}'.includes(text.charAt(at))) {
    const character = text.charAt(at);
    const isMark: boolean =
      character === syntax.notation.mark &&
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
