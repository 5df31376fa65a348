import type { YAMLException } from 'js-yaml';
import { orNull } from '../../../../util/or-null.ts';
import { quote, ReadError } from '../reading.ts';
import { tooDeep, tooManyAliases } from './limits.ts';
import { loadYaml } from './yaml-load.ts';

const MAX_REASON_LENGTH = 120;
const MAX_EXAMINED_LENGTH = 2000;
const MAX_REPARSED_LENGTH = 100_000;

/** Mistakes that js-yaml notices only further down, or names in its own terms. */
const COMMON_MISTAKES: readonly (readonly [line: RegExp, cause: string])[] = [
  [/^(?:<{7}|>{7}) /, 'this is a merge conflict marker'],
  [/^\s*[\w-]+: +(?:"(?:[^"\\]|\\.)*|'[^']*)$/, 'the quote that opens here is not closed'],
  [/^\s*[\w-]+: +\[(?:[^"'\]]*,)? *#/, 'a # starts a comment; put each item in quotes'],
  [/^\s*[\w-]+: +(?:\[[^\]]*|\{[^}]*)$/, 'the bracket that opens here is not closed'],
  [/^[\w-]+:[^\s/]/, 'a space is missing after the colon'],
  [/^[\w-]+ *= /, 'this is TOML, which goes between +++ lines'],
  [/^\s*[\w-]+: +(?:"(?:[^"\\]|\\.)*"|'[^']*'|\[[^\]]*\]) *[^\s#',]/, 'put the whole value in quotes'],
  [/^\s*[\w-]+: +(?:\*\S*(?:\*| +[^\s#])|[-?>|] +[^\s#])/, 'put the whole value in quotes'],
  [/^\s*[\w-]+: +"[^"\\]*\\[^"\\/nrt']/, 'in double quotes a \\ starts an escape; use single quotes'],
];

export function explainYamlError(error: YAMLException, source: string): ReadError {
  const lines = source.trimEnd().split('\n');
  // An error about the stream as a whole has no mark.
  const line = Math.min((error.mark?.line ?? 0) + 1, lines.length);
  if (error.reason.startsWith('nesting exceeded')) return tooDeep(line);
  if (/^merge keys exceeded|^abnormal merge/.test(error.reason)) return tooManyAliases(line);
  const first = lastValidLine(lines, line) + 1;
  for (let suspect = first; suspect <= line; suspect++) {
    const text = (lines[suspect - 1] ?? '').slice(0, MAX_EXAMINED_LENGTH);
    const cause = COMMON_MISTAKES.find(([pattern]) => pattern.test(text))?.[1];
    if (cause !== undefined) return new ReadError(suspect, `invalid YAML at ${quote(text.trim())}: ${cause}`);
  }
  return new ReadError(line, `invalid YAML: ${error.reason.slice(0, MAX_REASON_LENGTH)}`);
}

/** The length of the longest run of lines above the error that is valid by itself. */
function lastValidLine(lines: readonly string[], errorLine: number): number {
  let reparsed = 0;
  for (let count = errorLine - 1; count > 0; count--) {
    const above = lines.slice(0, count).join('\n');
    reparsed += above.length;
    if (reparsed > MAX_REPARSED_LENGTH) return errorLine - 1;
    if (orNull(() => typeof loadYaml(above).data) === 'object') return count;
  }
  return 0;
}
