import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../../util/json.ts';
import { type Editor, nest, type Path, type Style, splice } from './editor.ts';
import { FlowEditor } from './flow.ts';
import { yamlText } from './format.ts';
import { templatePicker } from './scalars.ts';
import {
  isPlaceholder,
  lineEnd,
  lineStart,
  nextLine,
  skipBlank,
  skipProperties,
  withoutLines,
} from './scan.ts';
import { yamlScalarLike } from './yaml-scalar.ts';
import { type Entry, scanBlock, YAML_FLOW } from './yaml-scan.ts';

const HEADER_COMMENT = /^(?:[&!]\S* +)*[|>]\S*([ \t]+#.*)/;

export class YamlEditor implements Editor {
  readonly #style: Style;
  readonly #flow: FlowEditor;

  constructor(style: Style) {
    this.#style = style;
    this.#flow = new FlowEditor(YAML_FLOW, style);
  }

  put(source: string, path: Path, value: JsonValue, parent?: Entry): string {
    const inside = insideOf(source, parent);
    if (typeof inside === 'number') return this.#flow.put(source, inside, path, value);
    const [step = 0, ...rest] = path;
    const entry = find(inside, step);
    if (entry && isPlaceholder(source.slice(entry.valueStart, entry.end)))
      return this.#replace(source, entry, nest(rest, value));
    if (entry)
      return rest.length > 0 ? this.put(source, rest, value, entry) : this.#replace(source, entry, value);

    const indent = inside[0]?.indent ?? (parent ? `${parent.indent}  ` : '');
    const at = parent ? nextLine(source, parent.end) : source.length;
    const template = typeof step === 'number' ? itemTemplates(source, inside)(value) : undefined;
    const lines = template
      ? indent + this.#entryLike(source, template, nest(rest, value)) + this.#style.newline
      : this.#lines(indent, path, value);
    return splice(source, at, at, lines);
  }

  remove(source: string, [step = 0, ...rest]: Path, parent?: Entry): string {
    const inside = insideOf(source, parent);
    if (typeof inside === 'number') return this.#flow.remove(source, inside, [step, ...rest]);
    const entry = find(inside, step);
    if (!entry) return source;
    if (rest.length > 0) return this.remove(source, rest, entry);
    // Every repeat of a key is removed, or an earlier value would take its place.
    return withoutLines(
      source,
      typeof step === 'number' ? [entry] : inside.filter(({ key }) => key === step),
    );
  }

  #lines(indent: string, [step = 0, ...rest]: Path, value: JsonValue): string {
    const head = `${indent}${typeof step === 'number' ? '-' : `${yamlText(step, this.#style)}:`}`;
    return typeof rest[0] === 'string'
      ? `${head}${this.#style.newline}${this.#lines(`${indent}  `, rest, value)}`
      : `${head} ${this.#flow.format(nest(rest, value))}${this.#style.newline}`;
  }

  #replace(source: string, entry: Entry, value: JsonValue): string {
    const { markEnd, valueStart, end } = entry;
    if (valueStart === end) return splice(source, markEnd, markEnd, ` ${this.#flow.format(value)}`);
    const inside = entriesOf(source, entry);
    const block = this.#blockLike(source, inside, value);
    if (block !== null) return splice(source, inside[0]?.start ?? valueStart, lineEnd(source, end), block);

    const firstLineEnd = lineEnd(source, markEnd);
    if (inside.length > 0 && valueStart > firstLineEnd) {
      const emptied = splice(source, firstLineEnd, lineEnd(source, end));
      return splice(emptied, markEnd, markEnd, ` ${this.#flow.format(value)}`);
    }
    const old = source.slice(valueStart, end);
    const formatted = this.#valueLike(source, entry, value);
    const anchor = /^&\S+[ \t]+/.exec(old)?.[0] ?? '';
    const comment = HEADER_COMMENT.test(formatted) ? '' : (HEADER_COMMENT.exec(old)?.[1] ?? '');
    return splice(source, valueStart, end, anchor + formatted + comment);
  }

  /** A list or a mapping on lines of its own, if the old entries were one too. It starts after its indentation. */
  #blockLike(source: string, old: readonly Entry[], value: JsonValue): string | null {
    const [first] = old;
    if (!first || !(first.key === null ? isJsonList(value) : isJsonObject(value))) return null;
    const { newline } = this.#style;
    const templateFor = itemTemplates(source, old);
    const byKey = new Map(old.map((entry) => [entry.key, entry]));
    const parts = Object.entries(value as JsonObject).map(([key, part]) => {
      const template = first.key === null ? templateFor(part) : byKey.get(key);
      return template
        ? this.#entryLike(source, template, part)
        : this.#lines('', [key], part).slice(0, -newline.length);
    });
    return parts.length === 0 ? null : parts.join(newline + first.indent);
  }

  /** A new entry with the key or dash of a template, in its style but without its comments. */
  #entryLike(source: string, template: Entry, value: JsonValue): string {
    const head = source.slice(template.start, template.markEnd);
    const inside = entriesOf(source, template);
    const block = this.#blockLike(source, inside, value);
    const gap = /^[ \t]+(?=[^\s#])/.exec(source.slice(template.markEnd, template.valueStart + 1))?.[0] ?? ' ';
    const [first] = inside;
    if (first && block !== null) {
      const isBelow = first.start > lineEnd(source, template.markEnd);
      return head + (isBelow ? this.#style.newline + first.indent : gap) + block;
    }
    const formatted = this.#valueLike(source, template, value);
    return head + gap + formatted.replace(HEADER_COMMENT, (line, comment) => line.slice(0, -comment.length));
  }

  #valueLike(source: string, entry: Entry, value: JsonValue): string {
    const { indent, valueStart, end } = entry;
    const old = entriesOf(source, entry).length > 0 ? '' : source.slice(valueStart, end);
    if (typeof value === 'object') return this.#flow.like(old, value);
    const at = { indent, column: valueStart - lineStart(source, valueStart) };
    const like = this.#style.copiesOldStyle ? yamlScalarLike(old, value, this.#style, at) : null;
    return like ?? this.#flow.format(value);
  }
}

function itemTemplates(source: string, items: readonly Entry[]): (value: JsonValue) => Entry | undefined {
  return templatePicker(items, ({ valueStart, end }) => source.slice(valueStart, end));
}

/** The entries of a value that is a block list or mapping, and none for any other. */
function entriesOf(source: string, entry: Entry): Entry[] {
  const start = skipProperties(source, entry.valueStart);
  // Beside a key, `Bread: a primer` is text.
  if (/[|>]/.test(source.charAt(start)) || (entry.key !== null && start < lineEnd(source, entry.markEnd)))
    return [];
  const inside = insideOf(source, entry);
  return typeof inside !== 'number' && inside[0]?.start === start ? inside : [];
}

/** The entries of a block, or the offset at which brackets open. */
function insideOf(source: string, parent: Entry | undefined): Entry[] | number {
  if (parent && parent.valueStart === parent.end) return [];
  const start = parent ? skipProperties(source, parent.valueStart) : skipBlank(source, 0);
  return /[[{*]/.test(source.charAt(start)) ? start : scanBlock(source, start, parent?.end ?? source.length);
}

function find(entries: readonly Entry[], step: string | number): Entry | undefined {
  return typeof step === 'number' ? entries[step] : entries.findLast(({ key }) => key === step);
}
