import { isJsonList, isJsonObject, type JsonObject, type JsonValue } from '../../../util/json.ts';
import { type Editor, maxEdits, type Path } from './editor.ts';

/** A step without a value removes what is at its path. */
type Step = readonly [path: Path, value?: JsonValue];

/** Replaces only the parts of a list or mapping that differ, so the others keep their comments and quotes. */
export function putParts(
  editor: Editor,
  source: string,
  path: Path,
  old: JsonValue,
  value: JsonValue,
): string {
  const steps = stepsFor(path, old, value);
  if (steps.length > maxEdits(source)) return editor.put(source, path, value);
  return steps.reduce(
    (text, [at, part]) => (part === undefined ? editor.remove(text, at) : editor.put(text, at, part)),
    source,
  );
}

function stepsFor(path: Path, old: JsonValue, value: JsonValue): Step[] {
  if (isSame(old, value)) return [];
  if (isJsonList(old) && isJsonList(value) && old.length > 0 && value.length > 0)
    return listSteps(path, old, value);
  if (isJsonObject(old) && isJsonObject(value) && keepsOrder(old, value))
    return mappingSteps(path, old, value);
  return [[path, value]];
}

/** An item that has moved is removed and appended, so that no comment ends up beside another item. */
function listSteps(path: Path, old: readonly JsonValue[], value: readonly JsonValue[]): Step[] {
  const [before, after] = [old.map(stringify), value.map(stringify)];
  const [had, has] = [new Set(before), new Set(after)];
  const changes: Step[][] = [];
  const removals: Step[] = [];
  let next = 0;
  for (const [position, item] of before.entries()) {
    const wanted = after[next];
    if (wanted === item || (wanted !== undefined && !has.has(item) && !had.has(wanted)))
      changes.push(stepsFor([...path, position], old[position] ?? null, value[next++] ?? null));
    else removals.push([[...path, position]]);
  }
  const additions = value.slice(next).map((item, offset): Step => [[...path, old.length + offset], item]);
  return [...changes.flat(), ...additions, ...removals.reverse()];
}

function mappingSteps(path: Path, old: JsonObject, value: JsonObject): Step[] {
  const changes = Object.entries(value).flatMap(([key, part]): Step[] =>
    Object.hasOwn(old, key) ? stepsFor([...path, key], old[key] ?? null, part) : [[[...path, key], part]],
  );
  const gone = Object.keys(old).filter((key) => !Object.hasOwn(value, key));
  return [...changes, ...gone.map((key): Step => [[...path, key]])];
}

/** Whether some keys stay, in their order, with the new ones after them. */
function keepsOrder(old: JsonObject, value: JsonObject): boolean {
  const kept = Object.keys(old).filter((key) => Object.hasOwn(value, key));
  return kept.length > 0 && isSame(kept, Object.keys(value).slice(0, kept.length));
}

function stringify(value: JsonValue): string {
  return JSON.stringify(value);
}

function isSame(a: JsonValue, b: JsonValue): boolean {
  return stringify(a) === stringify(b);
}
