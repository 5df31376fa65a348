import { applyEdits, type RowEdits } from '../../../model/meta-change.ts';
import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../../util/json.ts';
import { CUSTOM_FIELDS_KEY, META_ROWS_KEY } from '../document/structural-keys.ts';
import { type Editor, mostEdits, type Path } from './editor.ts';
import { putParts } from './put-parts.ts';

/** Where one key's rows lie in a file. */
export interface Places {
  /** The first row's, and then that of any `custom_fields` entry that it hides. */
  readonly heads: readonly Path[];
  readonly furtherRows: JsonValue | undefined;
  readonly hasOtherRows: boolean;
}

export function placesOf(data: JsonObject, key: string): Places {
  const customName = customFieldsName(data);
  const own = (object: JsonValue | undefined): JsonValue | undefined =>
    isJsonObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
  const metaRows = data[META_ROWS_KEY];
  return {
    heads: [
      ...(own(data) === undefined ? [] : [[key]]),
      ...(own(data[customName]) === undefined ? [] : [[customName, key]]),
    ],
    furtherRows: own(metaRows),
    hasOtherRows: isJsonObject(metaRows) && Object.keys(metaRows).some((other) => other !== key),
  };
}

export function customFieldsName(data: JsonObject): string {
  return Object.keys(data).findLast((name) => name.toLowerCase() === CUSTOM_FIELDS_KEY) ?? CUSTOM_FIELDS_KEY;
}

/** Makes the edits with as few changes as it can. A first row stays where other tools look for it. */
export function placeRows(
  editor: Editor,
  source: string,
  key: string,
  places: Places,
  rows: readonly JsonValue[],
  edits: RowEdits,
  grain: 'parts' | 'whole values',
): string {
  const { heads, furtherRows, hasOtherRows } = places;
  const [head] = heads;
  const result = applyEdits(rows, edits);
  const listPath = [META_ROWS_KEY, key];
  const replace = (text: string, path: Path, position: number, value: JsonValue): string =>
    grain === 'parts' && edits.replaced.has(position)
      ? putParts(editor, text, path, rows[position] ?? null, value)
      : editor.put(text, path, value);
  const removeList = (text: string): string =>
    furtherRows === undefined ? text : editor.remove(text, hasOtherRows ? listPath : [META_ROWS_KEY]);

  if (result.length === 0) return removeList(heads.reduce((text, path) => editor.remove(text, path), source));
  if (rows.length === 0) return editor.put(source, [key], result[0] ?? null);

  const headCount = head ? 1 : 0;
  let text =
    head && (edits.replaced.has(0) || edits.removed.has(0))
      ? replace(source, head, 0, result[0] ?? null)
      : source;
  const list = result.slice(headCount);
  if (list.length === 0) return rows.length > headCount ? removeList(text) : text;

  const removed = new Set(edits.removed);
  // The row that has moved up into the head's place leaves the list.
  if (head && removed.delete(0)) removed.add(rows.findIndex((_, position) => !edits.removed.has(position)));
  if (
    grain === 'whole values' ||
    !isJsonList(furtherRows) ||
    removed.size + edits.replaced.size > mostEdits(source)
  )
    return editor.put(text, listPath, list);

  for (const [offset, value] of edits.added.entries())
    text = editor.put(text, [...listPath, furtherRows.length + offset], value);
  for (let position = rows.length - 1; position >= headCount; position--) {
    const path = [...listPath, position - headCount];
    if (removed.has(position)) text = editor.remove(text, path);
    else if (edits.replaced.has(position))
      text = replace(text, path, position, edits.replaced.get(position) ?? null);
  }
  return text;
}
