import { applyEdits, type RowEdits } from '../../../model/meta-change.ts';
import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../../util/json.ts';
import { CUSTOM_FIELDS_KEY, META_ROWS_KEY } from '../document/structural-keys.ts';
import { type Editor, maxEdits, type Path } from './editor.ts';
import { putParts } from './put-parts.ts';

export function customFieldsName(data: JsonObject): string {
  return Object.keys(data).findLast((name) => name.toLowerCase() === CUSTOM_FIELDS_KEY) ?? CUSTOM_FIELDS_KEY;
}

/** Makes the edits with as few changes as it can. A first row stays where other tools look for it. */
export function placeRows(
  editor: Editor,
  source: string,
  key: string,
  data: JsonObject,
  rows: readonly JsonValue[],
  edits: RowEdits,
  replacing: 'parts' | 'whole values',
): string {
  const own = (object: JsonValue | undefined): JsonValue | undefined =>
    isJsonObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
  const customName = customFieldsName(data);
  // The path of the first row, and then the path of any `custom_fields` entry that it overrides.
  const firstRowPaths: Path[] = [
    ...(own(data) === undefined ? [] : [[key]]),
    ...(own(data[customName]) === undefined ? [] : [[customName, key]]),
  ];
  const metaRows = data[META_ROWS_KEY];
  const furtherRows = own(metaRows);
  const hasOtherRows = isJsonObject(metaRows) && Object.keys(metaRows).some((other) => other !== key);
  const [firstRowPath] = firstRowPaths;
  const result = applyEdits(rows, edits);
  const listPath = [META_ROWS_KEY, key];
  const replace = (text: string, path: Path, position: number, value: JsonValue): string =>
    replacing === 'parts' && edits.replaced.has(position)
      ? putParts(editor, text, path, rows[position] ?? null, value)
      : editor.put(text, path, value);
  const removeList = (text: string): string =>
    furtherRows === undefined ? text : editor.remove(text, hasOtherRows ? listPath : [META_ROWS_KEY]);

  if (result.length === 0)
    return removeList(firstRowPaths.reduce((text, path) => editor.remove(text, path), source));
  if (rows.length === 0) return editor.put(source, [key], result[0] ?? null);

  const listStart = firstRowPath ? 1 : 0;
  let text =
    firstRowPath && (edits.replaced.has(0) || edits.removed.has(0))
      ? replace(source, firstRowPath, 0, result[0] ?? null)
      : source;
  const list = result.slice(listStart);
  if (list.length === 0) return rows.length > listStart ? removeList(text) : text;

  const removed = new Set(edits.removed);
  // The row that has become the first one leaves the list.
  if (firstRowPath && removed.delete(0))
    removed.add(rows.findIndex((_, position) => !edits.removed.has(position)));
  if (
    replacing === 'whole values' ||
    !isJsonList(furtherRows) ||
    removed.size + edits.replaced.size > maxEdits(source)
  )
    return editor.put(text, listPath, list);

  for (const [offset, value] of edits.added.entries())
    text = editor.put(text, [...listPath, furtherRows.length + offset], value);
  for (let position = rows.length - 1; position >= listStart; position--) {
    const path = [...listPath, position - listStart];
    if (removed.has(position)) text = editor.remove(text, path);
    else if (edits.replaced.has(position))
      text = replace(text, path, position, edits.replaced.get(position) ?? null);
  }
  return text;
}
