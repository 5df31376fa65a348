import { isJsonObject, type JsonObject, type JsonValue } from '../../../util/json.ts';
import { cannotEdit, type Editor, nest, type Path, type Style, splice } from './editor.ts';
import { FlowEditor } from './flow.ts';
import { tomlKey } from './format.ts';
import { lineStart, nextLine, withoutLines } from './scan.ts';
import { type Statement, scanToml, TOML_FLOW } from './toml-scan.ts';

export class TomlEditor implements Editor {
  readonly #style: Style;
  readonly #flow: FlowEditor;

  constructor(style: Style) {
    this.#style = style;
    this.#flow = new FlowEditor(TOML_FLOW, style);
  }

  put(source: string, path: Path, value: JsonValue): string {
    const statements = scanToml(source);
    const assignment = assignmentOf(statements, path);
    if (assignment?.valueStart) {
      const { valueStart, end } = assignment;
      if (assignment.path.length < path.length)
        return this.#flow.put(source, valueStart, path.slice(assignment.path.length), value);
      return splice(source, valueStart, end, this.#flow.like(source.slice(valueStart, end), value));
    }
    const inside = statementsIn(statements, path);
    const header = inside.find((statement) => statement.path.length === path.length);
    if (header && isJsonObject(value)) {
      const others = inside.filter((statement) => statement !== header);
      const at = nextLine(source, header.end);
      return splice(withoutLines(source, others), at, at, this.#linesLike(source, header, others, value));
    }
    const position = path.at(-1);
    if (typeof position === 'number')
      return this.#append(source, statements, path.slice(0, -1), position, value);
    // A value that was spread over tables or dotted keys becomes one line.
    if (inside.length > 0) return this.put(withoutLines(source, inside), path, value);

    const table =
      statements.findLast(({ valueStart, path: own }) => valueStart === null && startsWith(path, own))
        ?.table ?? [];
    const last = statements.findLast(
      (statement) => statement.table.length === table.length && startsWith(statement.table, table),
    );
    const at = last ? nextLine(source, last.end) : 0;
    const keys = path.slice(table.length).filter((step) => typeof step === 'string');
    const formatted = this.#flow.format(nest(path.slice(table.length + keys.length), value));
    const indent = last ? source.slice(lineStart(source, last.start), last.start) : '';
    const key = keys.map((one) => tomlKey(one, this.#style)).join('.');
    return splice(source, at, at, `${indent}${key} = ${formatted}${this.#style.newline}`);
  }

  remove(source: string, path: Path): string {
    const statements = scanToml(source);
    const assignment = assignmentOf(statements, path);
    if (assignment?.valueStart && assignment.path.length < path.length)
      return this.#flow.remove(source, assignment.valueStart, path.slice(assignment.path.length));
    return withoutLines(source, statementsIn(statements, path));
  }

  /** Adds a table to a list of tables, in the style of the one before it. */
  #append(
    source: string,
    statements: readonly Statement[],
    list: Path,
    position: number,
    value: JsonValue,
  ): string {
    const [header, ...others] = statementsIn(statements, [...list, position - 1]);
    const isTaken = statementsIn(statements, [...list, position]).length > 0;
    if (!header || isTaken || !isJsonObject(value)) throw cannotEdit('a list of tables holds only tables');
    const at = nextLine(source, (others.at(-1) ?? header).end);
    const line = source.slice(lineStart(source, header.start), header.end + ']]'.length);
    const lines = this.#linesLike(source, header, others, value);
    return splice(source, at, at, line + this.#style.newline + lines);
  }

  /** A table's lines, with each key in the style that it has under an old header. */
  #linesLike(source: string, header: Statement, old: readonly Statement[], value: JsonObject): string {
    const own = old.filter(({ path, table }) => table === header.table && path.length === table.length + 1);
    const byKey = new Map(own.map((statement) => [statement.path.at(-1), statement]));
    const lines = Object.entries(value).map(([key, part]) => {
      const template = byKey.get(key);
      if (!template?.valueStart) return `${tomlKey(key, this.#style)} = ${this.#flow.format(part)}`;
      const { start, valueStart, end } = template;
      const formatted = this.#flow.like(source.slice(valueStart, end), part);
      return source.slice(lineStart(source, start), valueStart) + formatted;
    });
    return lines.map((line) => line + this.#style.newline).join('');
  }
}

function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, index) => path[index] === step);
}

/** The key whose value is, or contains, what the path names. */
function assignmentOf(statements: readonly Statement[], path: Path): Statement | undefined {
  return statements.find((statement) => statement.valueStart !== null && startsWith(path, statement.path));
}

function statementsIn(statements: readonly Statement[], path: Path): Statement[] {
  return statements.filter((statement) => startsWith(statement.path, path));
}
