import { dump } from 'js-yaml';
import { readNumber } from '../model/query/casts.ts';
import { oneLine } from '../server/text-logger.ts';
import { type JsonValue, textOf } from '../util/json.ts';

export const FORMATS = ['table', 'json', 'yaml', 'csv'] as const;

export type Format = (typeof FORMATS)[number];

export function printValue(value: JsonValue, format: Format | undefined): string {
  if (format === 'json') return JSON.stringify(value);
  if (format === 'yaml') return dump(value, { lineWidth: -1, noRefs: true }).trimEnd();
  if (format === 'csv') return csvCell(value);
  // A pipe gets the text exactly; a terminal must not be driven by it.
  return process.stdout.isTTY ? textOf(value).split('\n').map(oneLine).join('\n') : textOf(value);
}

export function printRows(
  columns: readonly string[],
  rows: readonly Readonly<Record<string, JsonValue>>[],
  format: Format,
): string {
  const cells = rows.map((row) => columns.map((column) => row[column] ?? null));
  if (format === 'csv') return [columns, ...cells].map((row) => row.map(csvCell).join(',')).join('\n');
  if (format === 'table')
    return table([columns, ...cells].map((row) => row.map((cell) => oneLine(textOf(cell)))));
  return printValue(
    cells.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index] ?? null]))),
    format,
  );
}

/** A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first. */
function csvCell(value: JsonValue): string {
  const text = textOf(value);
  const isNegativeNumber = text.startsWith('-') && readNumber(text) !== null;
  const safe = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) && !isNegativeNumber ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function table([header = [], ...body]: readonly (readonly string[])[]): string {
  const widths = header.map((name, column) =>
    body.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), name.length),
  );
  const rule = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+`;
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`;
  return [rule, line(header), rule, ...body.map(line), rule].join('\n');
}
