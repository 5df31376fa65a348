import { PostmetaError } from '../../../model/errors.ts';
import type { JsonValue } from '../../../util/json.ts';

/** Keys and list positions, from the top of the frontmatter down. */
export type Path = readonly (string | number)[];

/** How new text is written, so that it looks like the rest of the file and fits its encoding. */
export interface Style {
  readonly newline: string;
  readonly asciiOnly: boolean;
  /** Whether a scalar is formatted like the one that it replaces. */
  readonly copiesOldStyle: boolean;
}

/** Each method takes the text between the fences, and returns it changed in one place. */
export interface Editor {
  /** Replaces the value at the path, or adds it: a key to its mapping, or a position to the end of its list. */
  put(source: string, path: Path, value: JsonValue): string;
  remove(source: string, path: Path): string;
}

/** Each edit scans the text again, so a value that needs more edits than this is rewritten whole. */
export function maxEdits(source: string): number {
  return Math.max(32, Math.min(256, 500_000 / source.length));
}

export function splice(text: string, start: number, end: number, insertion = ''): string {
  return text.slice(0, start) + insertion + text.slice(end);
}

/** Wraps the value in a list or a mapping for each step of the path. */
export function nest(path: Path, value: JsonValue): JsonValue {
  return path.reduceRight<JsonValue>(
    (inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }),
    value,
  );
}

export function cannotEdit(reason: string): PostmetaError {
  return new PostmetaError('WRITE_REFUSED', `The file was left alone: ${reason}.`);
}
