import { parse } from 'smol-toml';
import { isJsonObject, type JsonValue } from '../../../model/json.ts';
import { cannotEdit, type Editor, nest, type Path, type Style, splice } from './editor.ts';
import { FlowEditor, type FlowSyntax, scanFlow } from './flow.ts';
import { endOfTomlString, isQuote, lineEnd, lineStart, nextLine, skipBlank } from './scan.ts';
import { inSameQuotes, spellToml, TOML_NOTATION, tomlKey } from './spell.ts';

const SYNTAX: FlowSyntax = {
  mark: '=',
  endOfString: endOfTomlString,
  readKey: (text) => readKeys(text).join('.'),
  spell: spellToml,
  notation: TOML_NOTATION,
};

/** A table's header, or a key with its value. */
interface Statement {
  readonly path: readonly string[];
  /** The path of the header above it, or its own. */
  readonly table: readonly string[];
  readonly start: number;
  /** Null for a header. */
  readonly valueStart: number | null;
  readonly end: number;
}

export class TomlEditor implements Editor {
  readonly #style: Style;
  readonly #flow: FlowEditor;

  constructor(style: Style) {
    this.#style = style;
    this.#flow = new FlowEditor(SYNTAX, style);
  }

  put(source: string, path: Path, value: JsonValue): string {
    const statements = scan(source);
    const holder = holderOf(statements, path);
    if (holder?.valueStart) {
      const { valueStart, end } = holder;
      if (holder.path.length < path.length)
        return this.#flow.put(source, valueStart, path.slice(holder.path.length), value);
      return splice(
        source,
        valueStart,
        end,
        inSameQuotes(source.slice(valueStart, end), value, this.#style) ?? spellToml(value, this.#style),
      );
    }
    requireNoPosition(path);
    // A value that was spread over tables or dotted keys becomes one line.
    if (statements.some((statement) => startsWith(statement.path, path)))
      return this.put(this.remove(source, path), path, value);

    const table =
      statements.findLast(({ valueStart, path: own }) => valueStart === null && startsWith(path, own))
        ?.table ?? [];
    const last = statements.findLast(
      (statement) => statement.table.length === table.length && startsWith(statement.table, table),
    );
    const at = last ? nextLine(source, last.end) : 0;
    const keys = path.slice(table.length).filter((step) => typeof step === 'string');
    const spelled = spellToml(nest(path.slice(table.length + keys.length), value), this.#style);
    const indent = last ? source.slice(lineStart(source, last.start), last.start) : '';
    return splice(
      source,
      at,
      at,
      `${indent}${keys.map((key) => tomlKey(key, this.#style)).join('.')} = ${spelled}${this.#style.newline}`,
    );
  }

  remove(source: string, path: Path): string {
    const statements = scan(source);
    const holder = holderOf(statements, path);
    if (holder?.valueStart && holder.path.length < path.length)
      return this.#flow.remove(source, holder.valueStart, path.slice(holder.path.length));
    requireNoPosition(path);
    return statements
      .filter((statement) => startsWith(statement.path, path))
      .reduceRight(
        (text, { start, end }) => splice(text, lineStart(text, start), nextLine(text, end)),
        source,
      );
  }
}

function requireNoPosition(path: Path): void {
  if (path.some((step) => typeof step === 'number'))
    throw cannotEdit('one of a list of tables cannot be edited alone');
}

function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, index) => path[index] === step);
}

/** The key whose value is, or contains, what the path names. */
function holderOf(statements: readonly Statement[], path: Path): Statement | undefined {
  return statements.find((statement) => statement.valueStart !== null && startsWith(path, statement.path));
}

function scan(source: string): Statement[] {
  const statements: Statement[] = [];
  let table: readonly string[] = [];
  for (let start = skipBlank(source, 0); start < source.length; ) {
    const isHeader = source[start] === '[';
    let keyEnd = start;
    while (keyEnd < source.length && source[keyEnd] !== (isHeader ? ']' : '=')) {
      keyEnd = isQuote(source[keyEnd]) ? endOfTomlString(source, keyEnd) : keyEnd + 1;
    }
    const keys = readKeys(source.slice(start, keyEnd).replace(/^\[+/, ''));
    if (isHeader) table = keys;
    const valueStart = isHeader ? null : skipBlank(source, keyEnd + 1);
    const end = valueStart === null ? keyEnd : endOfValue(source, valueStart);
    statements.push({ path: isHeader ? keys : [...table, ...keys], table, start, valueStart, end });
    start = skipBlank(source, nextLine(source, end));
  }
  return statements;
}

function endOfValue(source: string, start: number): number {
  if (isQuote(source[start])) return endOfTomlString(source, start);
  if ('[{'.includes(source.charAt(start))) return scanFlow(source, start, SYNTAX).end;
  return start + source.slice(start, lineEnd(source, start)).replace(/#.*/s, '').trimEnd().length;
}

/** The parts of a key such as `a."b c".d`. */
function readKeys(text: string): string[] {
  const keys: string[] = [];
  for (let inner: unknown = parse(`${text} = 0`); isJsonObject(inner); inner = Object.values(inner)[0])
    keys.push(...Object.keys(inner));
  return keys;
}
