import { isDeepStrictEqual } from 'node:util';
import { PostmetaError } from '../../../model/errors.ts';
import { type Meta, rowsOf } from '../../../model/meta.ts';
import { applyEdits, type EditRows } from '../../../model/meta-change.ts';
import { isJsonObject, type JsonObject, type JsonValue } from '../../../util/json.ts';
import { orNull } from '../../../util/or-null.ts';
import { type Charset, encodeAs } from '../document/decode.ts';
import type { Dialect } from '../document/frontmatter/locate.ts';
import { parseBlock } from '../document/frontmatter/parse-block.ts';
import { toJson } from '../document/frontmatter/raw-value.ts';
import { type SplitFile, splitFile } from '../document/split-file.ts';
import { META_ROWS_KEY } from '../document/structural-keys.ts';
import type { Reading } from '../document/types.ts';
import { cannotEdit, type Editor, type Style, splice } from './editor.ts';
import { jsonEditor } from './json-editor.ts';
import { customFieldsName, placeRows } from './place-rows.ts';
import { LINE_BREAK } from './scan.ts';
import { TomlEditor } from './toml-editor.ts';
import { YamlEditor } from './yaml-editor.ts';

export type ReadMeta = (bytes: Buffer) => Reading<{ readonly meta: Meta }>;

/** Marks frontmatter that a write added. Unlike an author's own block, it is removed with its last key. */
const ADDED_COMMENT = '# Added by postmeta';

const EDITORS: Readonly<Record<Dialect, (style: Style) => Editor>> = {
  yaml: (style) => new YamlEditor(style),
  toml: (style) => new TomlEditor(style),
  json: jsonEditor,
};

/** The file with one key's rows edited and every other byte as it was. Null when nothing would differ. */
export function editMeta(bytes: Buffer, key: string, editRows: EditRows, read: ReadMeta): Buffer | null {
  const { value, problems } = read(bytes);
  if (!value) throw cannotEdit(`it cannot be read (line ${problems[0]?.line}: ${problems[0]?.message})`);
  const rows = rowsOf(value.meta, key);
  const edits = editRows(rows);
  if (!edits) return null;

  const file = splitFile(bytes);
  const data = dataOf(file);
  const newline = LINE_BREAK.exec(file.head)?.[0] ?? '\n';
  const asciiOnly = file.charset.encoding === 'windows-1252' || file.charset.isDamaged;
  const attempt = (replacing: 'parts' | 'whole values', copiesOldStyle: boolean): Buffer => {
    const style: Style = { newline, asciiOnly, copiesOldStyle };
    const editor = EDITORS[file.block?.dialect ?? 'yaml'](style);
    const edited = rewrite(bytes, file, style, (source) =>
      placeRows(editor, source, key, data, rows, edits, replacing),
    );

    const result = read(edited);
    if (!result.value) throw cannotEdit(`it would no longer be readable (${result.problems[0]?.message})`);
    if (!isDeepStrictEqual(rowsOf(result.value.meta, key), applyEdits(rows, edits)))
      throw cannotEdit('the key would not read back as it was given');
    const after = splitFile(edited);
    if (!isDeepStrictEqual(without(dataOf(after), key), without(data, key)) || after.body() !== file.body()) {
      throw cannotEdit('the edit would change more than this key');
    }
    return edited;
  };
  // Copying the old style can fail: a block scalar, for one, may swallow the blank lines below it.
  // Editing part of a value can fail too, such as when it lies behind an alias.
  return (
    orNull(() => attempt('parts', true), PostmetaError) ??
    orNull(() => attempt('parts', false), PostmetaError) ??
    orNull(() => attempt('whole values', true), PostmetaError) ??
    attempt('whole values', false)
  );
}

function rewrite(
  bytes: Buffer,
  { charset, head, block }: SplitFile,
  { newline }: Style,
  edit: (source: string) => string,
): Buffer {
  const fenced = (source: string): string => `---${newline}${source}---${newline}`;
  const emptied = `${ADDED_COMMENT}${newline}`;
  if (block === null) return replaceStart(bytes, charset, '', fenced(edit(emptied)));

  const source = edit(head.slice(block.start, block.end));
  const whole = head.slice(0, block.bodyStart ?? block.end);
  const edited = splice(whole, block.start, block.end, source);
  return replaceStart(bytes, charset, whole, edited === fenced(emptied) ? '' : edited);
}

function dataOf({ head, block }: SplitFile): JsonObject {
  const entries = block === null ? [] : parseBlock(head, block, () => {}).entries;
  return toJson(Object.fromEntries(entries)) as JsonObject;
}

/** The frontmatter apart from one key's rows. */
function without(data: JsonObject, key: string): unknown {
  const others = (value: JsonValue | undefined): unknown =>
    isJsonObject(value) ? Object.entries(value).filter(([name]) => name !== key) : (value ?? []);
  const { [META_ROWS_KEY]: rows, [customFieldsName(data)]: custom, ...rest } = data;
  return [others(rest), others(custom), others(rows)];
}

/** The file with the text that it starts with replaced. The bytes of the rest are never decoded. */
function replaceStart(bytes: Buffer, charset: Charset, before: string, after: string): Buffer {
  const old = encodeAs(before, charset);
  const end = charset.bomLength + old.length;
  if (!old.equals(bytes.subarray(charset.bomLength, end)))
    throw cannotEdit(`its frontmatter is not valid ${charset.encoding.toUpperCase()}`);
  return Buffer.concat([bytes.subarray(0, charset.bomLength), encodeAs(after, charset), bytes.subarray(end)]);
}
