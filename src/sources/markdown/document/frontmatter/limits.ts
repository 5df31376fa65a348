import { ReadError } from '../reading.ts';
import { isRawList, isRawObject, type RawValue, textOf } from './raw-value.ts';

export const MAX_DEPTH = 64;
export const MAX_VALUES = 100_000;
export const MAX_LINES = 250_000;
/** Parsers are stopped by a count of keys, values and brackets, long before they could fill the memory. */
export const MAX_TOKENS = 4 * MAX_VALUES;
const MAX_ALIASED_CHARACTERS = 1_000_000;

export function tooDeep(line: number): ReadError {
  return new ReadError(line, `the frontmatter is nested more than ${MAX_DEPTH} levels deep`);
}

export function tooLarge(line: number): ReadError {
  return new ReadError(line, `the frontmatter is too large: over ${MAX_VALUES} values or ${MAX_LINES} lines`);
}

export function tooManyAliases(line: number): ReadError {
  return new ReadError(line, "the frontmatter's aliases multiply into too much data");
}

/**
 * Refuses data that later steps could not walk safely. An alias is a shared reference, so a few lines
 * can parse at once and still stand for a billion values, or for a cycle.
 */
export function checkLimits(data: RawValue, sourceLength: number): void {
  let values = 0;
  let characters = 0;
  const visit = (value: RawValue, depth: number): void => {
    if (depth > MAX_DEPTH) throw tooDeep(1);
    values++;
    if (values > MAX_VALUES && values <= sourceLength) throw tooLarge(1);
    if (values > MAX_VALUES || characters > sourceLength + MAX_ALIASED_CHARACTERS) throw tooManyAliases(1);
    if (isRawList(value)) {
      for (const item of value) visit(item, depth + 1);
    } else if (isRawObject(value)) {
      for (const key of Object.keys(value)) {
        characters += key.length;
        visit(value[key] ?? null, depth + 1);
      }
    } else {
      characters += textOf(value)?.length ?? 0;
    }
  };
  visit(data, 0);
}
