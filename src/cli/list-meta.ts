import { readNumber } from '../model/query/casts.ts';
import { getAllMeta, type MetaHolder } from '../site/meta.ts';
import type { RequestContext } from '../site/request-context.ts';
import { type JsonValue, textOf } from '../util/json.ts';
import { compareExact } from '../util/text.ts';
import { type Format, printRows } from './print.ts';

export interface ListFlags {
  readonly keys?: string;
  readonly fields?: string;
  readonly orderby: 'id' | 'meta_key' | 'meta_value';
  readonly order: 'asc' | 'desc';
  readonly format: Format | 'count';
}

export async function listMeta(
  context: RequestContext,
  holder: MetaHolder,
  flags: ListFlags,
): Promise<string> {
  const { orderby, order, format } = flags;
  const known = [`${holder.kind}_id`, 'meta_key', 'meta_value'];
  const columns = flags.fields?.split(',') ?? known;
  if (!columns.every((column) => known.includes(column)))
    throw new Error(`--fields takes ${known.join(', ')}.`);
  const rows = Object.entries(await getAllMeta(context, holder))
    .filter(([key]) => flags.keys?.split(',').includes(key) ?? true)
    .flatMap(([key, values]) =>
      values.map((value) => ({ [`${holder.kind}_id`]: holder.databaseId, meta_key: key, meta_value: value })),
    );
  if (format === 'count') return String(rows.length);
  if (orderby !== 'id') rows.sort((a, b) => compare(a[orderby], b[orderby]));
  return printRows(columns, order === 'desc' ? rows.reverse() : rows, format);
}

/** Numbers by size, and after them text. */
function compare(a: JsonValue, b: JsonValue): number {
  const [x, y] = [readNumber(a), readNumber(b)];
  if (x !== null && y !== null) return x - y;
  if (x !== null || y !== null) return x === null ? 1 : -1;
  return compareExact(textOf(a), textOf(b));
}
