import { isJsonList, type JsonValue } from '../../../util/json.ts';
import { cannotEdit, nest, type Path, type Style, splice } from './editor.ts';
import { type FlowSyntax, type Item, scanFlow } from './flow-scan.ts';
import { onOneLine, pairOf } from './format.ts';
import { templatePicker } from './scalars.ts';
import { isPlaceholder, lineEnd, lineStart, skipBlank, withoutLines } from './scan.ts';

const NO_ITEMS: ReturnType<typeof scanFlow> = { items: [], end: 0 };

/** Edits lists and mappings in brackets. */
export class FlowEditor {
  readonly #syntax: FlowSyntax;
  readonly #style: Style;

  constructor(syntax: FlowSyntax, style: Style) {
    this.#syntax = syntax;
    this.#style = style;
  }

  put(text: string, open: number, [step = 0, ...rest]: Path, value: JsonValue): string {
    const { items, item } = this.#find(text, open, step);
    if (item) {
      const start = this.#valueStart(text, item, step);
      if (rest.length > 0 && !isPlaceholder(text.slice(start, item.end)))
        return this.put(text, start, rest, value);
      const formatted = this.like(text.slice(start, item.end), nest(rest, value));
      // In YAML a key may stand without a value, and even without its colon.
      if (typeof step === 'string' && (item.markAt ?? item.end - 1) === item.end - 1)
        return splice(text, item.end, item.end, `${item.markAt === null ? ':' : ''} ${formatted}`);
      return splice(text, start, item.end, formatted);
    }
    const { notation } = this.#syntax;
    const added = nest(rest, value);
    const sourceOf = ({ start, end }: Item): string => text.slice(start, end);
    const template = typeof step === 'number' ? templatePicker(items, sourceOf)(added) : undefined;
    const formatted = this.like(template ? sourceOf(template) : '', added);
    const entry = typeof step === 'number' ? formatted : pairOf(step, formatted, this.#style, notation);
    const last = items.at(-1);
    if (!last) return splice(text, open + 1, open + 1, entry);
    const space = spaceBetween(text, items);
    if (!hasOwnLines(text, last)) return splice(text, last.end, last.end, `,${space}${entry}`);
    // A comment beside the last item stays beside it.
    const at = lineEnd(text, last.end);
    const line = this.#style.newline + text.slice(lineStart(text, last.start), last.start) + entry;
    return last.commaAt === null
      ? splice(splice(text, at, at, line), last.end, last.end, ',')
      : splice(text, at, at, `${line},`);
  }

  format(value: JsonValue): string {
    return onOneLine(value, this.#style, this.#syntax.notation);
  }

  /** Formats a value with the quotes and the spacing of an old value's source, as far as they suit it. */
  like(old: string, value: JsonValue): string {
    const { formatLike, notation, readKey } = this.#syntax;
    const style = this.#style;
    // Refuses what the dialect cannot hold.
    const usual = this.format(value);
    if (!style.copiesOldStyle || value === null) return usual;
    if (typeof value !== 'object') return formatLike(old, value, style) ?? usual;

    const isList = isJsonList(value);
    const { items, end } = old[0] === (isList ? '[' : '{') ? scanFlow(old, 0, this.#syntax) : NO_ITEMS;
    const [first, last] = [items[0], items.at(-1)];
    if (!first || !last || end !== old.length || Object.keys(value).length === 0) return usual;
    const sourceOf = (item: Item | undefined): string =>
      item ? old.slice(this.#valueStart(old, item, isList ? 0 : ''), item.end) : '';
    const templateFor = templatePicker(items, sourceOf);
    const pairs = isList ? [] : items.filter((item) => item.markAt !== null && sourceOf(item) !== '');
    const byKey = new Map(
      pairs.map((item) => [readKey(old.slice(item.start, item.markAt ?? 0).trim()), item]),
    );
    const parts = Object.entries(value).map(([key, part]) => {
      const template = isList ? templateFor(part) : byKey.get(key);
      const formatted = this.like(sourceOf(template), part);
      if (isList) return formatted;
      return template
        ? old.slice(template.start, template.end - sourceOf(template).length) + formatted
        : pairOf(key, formatted, style, notation);
    });
    const closing = (last.commaAt === null ? '' : ',') + spaceBefore(old, end - 1) + old.slice(-1);
    const opening = old.slice(0, first.start);
    // `[[` opens a wiki link in Obsidian.
    if (opening === '[' && parts[0]?.startsWith('[') && old[1] !== '[') return usual;
    return opening + parts.join(`,${spaceBetween(old, items)}`) + closing;
  }

  remove(text: string, open: number, [step = 0, ...rest]: Path): string {
    const { items, item } = this.#find(text, open, step);
    if (!item) return text;
    if (rest.length > 0) return this.remove(text, this.#valueStart(text, item, step), rest);

    const without = this.#withoutItem(text, items, item);
    // Every repeat of a key is removed, or an earlier value would take its place.
    return typeof step === 'number' ? without : this.remove(without, open, [step]);
  }

  /** An item takes one comma with it, and the comment on its own line. Comments between items stay. */
  #withoutItem(text: string, items: readonly Item[], item: Item): string {
    const position = items.indexOf(item);
    const [previous, next] = [items[position - 1], items[position + 1]];
    if (hasOwnLines(text, item)) {
      const rest = withoutLines(text, [item]);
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

/** The space that follows a comma. With only one item, it is the space before that item, or else one space. */
function spaceBetween(text: string, items: readonly Item[]): string {
  const spaces = items.slice(-2).map(({ start }) => spaceBefore(text, start));
  return spaces[1] ?? (spaces[0] || ' ');
}

function spaceBefore(text: string, end: number): string {
  return text.slice(text.slice(0, end).trimEnd().length, end);
}
