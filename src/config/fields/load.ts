import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { badDeclaration, codeOf, messageOf } from '../../model/errors.ts';
import type { FieldGroup } from '../../model/fields/field.ts';
import type { JsonValue } from '../../util/json.ts';
import { isAcf, readAcf, type Warn } from './acf.ts';
import { type Locate, type Path, readDeclaration } from './declaration.ts';
import { PRESETS } from './presets.ts';

const USUAL_FILE = 'schema/fields.yaml';

/** Each name is a preset, a file, or a folder of files. */
export function loadFields(names: readonly string[] | undefined, warn: Warn): FieldGroup[] {
  return [...new Set(names ?? (existsSync(USUAL_FILE) ? [USUAL_FILE] : []))].flatMap((name) => {
    if (Object.hasOwn(PRESETS, name))
      return readDeclaration(PRESETS[name] ?? null, () => `the preset ${name}`);
    try {
      return filesIn(name).flatMap((file) => readFile(file, warn));
    } catch (error) {
      const code = codeOf(error);
      if (code === undefined) throw error;
      throw badDeclaration(
        name,
        code === 'ENOENT'
          ? `there is no such file or folder of fields, and the presets are ${Object.keys(PRESETS).join(' and ')}`
          : `it cannot be read (${code})`,
      );
    }
  });
}

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*(?<!\.schema)\.(?:ya?ml|json)$/i.test(name));
  if (names.length === 0) throw badDeclaration(path, 'the folder has no YAML or JSON files');
  return names.sort().map((name) => join(path, name));
}

function readFile(file: string, warn: Warn): FieldGroup[] {
  const lineCounter = new LineCounter();
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line || 1}`;
  const document = parseDocument(readFileSync(file, 'utf8'), {
    lineCounter,
    prettyErrors: false,
    merge: true,
  });
  const [error] = document.errors;
  if (error)
    throw badDeclaration(
      at(error.pos[0]),
      error.code === 'DUPLICATE_KEY' ? 'this key is declared twice' : error.message,
    );

  let value: JsonValue;
  try {
    value = JSON.parse(JSON.stringify(document.toJS())) as JsonValue;
  } catch (cause) {
    throw badDeclaration(at(0), messageOf(cause).split('\n')[0] ?? '');
  }
  const locate: Locate = (path) => at(offsetOf(document.contents, path));
  return isAcf(value) ? readAcf(value, locate, warn) : readDeclaration(value, locate);
}

/** Where the deepest step of the path that exists is written. */
function offsetOf(root: unknown, path: Path): number {
  let node = root;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    const written = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(written)) break;
    offset = written.range?.[0] ?? offset;
    node = pair ? pair.value : written;
  }
  return offset;
}
