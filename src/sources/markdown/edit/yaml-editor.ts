import { isJsonList, isJsonObject, type JsonValue } from '../../../model/json.ts';
import { type Editor, nest, type Path, type Style, splice } from './editor.ts';
import { FlowEditor } from './flow.ts';
import { isPlaceholder, lineEnd, lineStart, nextLine, skipBlank, skipProperties } from './scan.ts';
import { inSameQuotes, spellYaml, yamlText } from './spell.ts';
import { type Entry, scanBlock, YAML_FLOW } from './yaml-scan.ts';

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
    return splice(source, at, at, this.#lines(indent, path, value));
  }

  remove(source: string, [step = 0, ...rest]: Path, parent?: Entry): string {
    const inside = insideOf(source, parent);
    if (typeof inside === 'number') return this.#flow.remove(source, inside, [step, ...rest]);
    const entry = find(inside, step);
    if (!entry) return source;
    if (rest.length > 0) return this.remove(source, rest, entry);
    // A repeated key goes with its repeats, which would otherwise come into force.
    const doomed = typeof step === 'number' ? [entry] : inside.filter(({ key }) => key === step);
    return doomed.reduceRight(
      (text, { start, end }) => splice(text, lineStart(text, start), nextLine(text, end)),
      source,
    );
  }

  #lines(indent: string, [step = 0, ...rest]: Path, value: JsonValue): string {
    const head = `${indent}${typeof step === 'number' ? '-' : `${yamlText(step, this.#style)}:`}`;
    return typeof rest[0] === 'string'
      ? `${head}${this.#style.newline}${this.#lines(`${indent}  `, rest, value)}`
      : `${head} ${spellYaml(nest(rest, value), this.#style)}${this.#style.newline}`;
  }

  #replace(source: string, entry: Entry, value: JsonValue): string {
    const { markEnd, valueStart, end } = entry;
    const firstLineEnd = lineEnd(source, markEnd);
    const spelled =
      inSameQuotes(source.slice(valueStart, end), value, this.#style) ?? spellYaml(value, this.#style);
    if (valueStart === end) return splice(source, markEnd, markEnd, ` ${spelled}`);
    if (valueStart < firstLineEnd) {
      const headerComment = /^[|>]\S*([ \t]+#.*)/.exec(source.slice(valueStart, firstLineEnd))?.[1];
      return splice(source, valueStart, end, spelled + (end > firstLineEnd ? (headerComment ?? '') : ''));
    }

    // A list or a mapping that had lines of its own keeps them.
    const inside = insideOf(source, entry);
    const first = typeof inside === 'number' ? undefined : inside[0];
    const parts =
      first?.key === null
        ? isJsonList(value) && [...value.entries()]
        : first && isJsonObject(value) && Object.entries(value);
    if (first && parts && parts.length > 0) {
      const lines = parts.map(([step, part]) => this.#lines(first.indent, [step], part));
      return splice(source, lineStart(source, first.start), nextLine(source, end), lines.join(''));
    }
    return splice(splice(source, firstLineEnd, lineEnd(source, end)), markEnd, markEnd, ` ${spelled}`);
  }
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
