import matter from 'gray-matter';
import { type Block, DIALECTS } from './locate.ts';

/** gray-matter copies and hashes all that it is given, and most frontmatter ends within this many characters. */
const USUAL_LENGTH = 384;
/** Its search for comments takes quadratic time on blank lines, so it is never given more than this. */
const MAX_LENGTH = 4096;
/** gray-matter runs `---js` as code, so it never sees any other language's name. */
const OPENING = /^(---|\+\+\+|;;;)(ya?ml|toml|json)?\r?\n/;

/** Parsing is left to `parseBlock`, because a body can be read even when its frontmatter is invalid. */
const parseLater = (): object => ({});
const engines = { yaml: parseLater, toml: parseLater, json: parseLater, javascript: parseLater };

/** Splits an ordinary file, which has a fence on its first line and the same one further down. Null for any other. */
export function splitWithGrayMatter(text: string): Block | null {
  const [opening, fence = '', label = ''] = OPENING.exec(text) ?? [];
  const dialect = DIALECTS.get(label || fence);
  if (opening === undefined || dialect === undefined) return null;

  const start = text.slice(0, USUAL_LENGTH);
  const input = start.slice(0, -'\r\n'.length).includes(`\n${fence}`) ? start : text.slice(0, MAX_LENGTH);
  // Given options, gray-matter caches nothing.
  const file = matter(input, { delimiters: [fence, fence], language: dialect, engines });
  const end = fence.length + label.length + file.matter.length + 1;
  const bodyStart = input.length - file.content.length;

  // gray-matter also accepts a block that never closes, and a line that only starts with the fence.
  const isClosed = text[bodyStart - 1] === '\n' || bodyStart === text.length;
  if (!isClosed || bodyStart < end + fence.length) return null;
  // It does not know that `...` ends YAML, or that a carriage return alone ends a line.
  if (file.matter.includes('\n...') || (file.matter.includes('\r') && /\r[^\n]/.test(file.matter)))
    return null;
  return { dialect, start: opening.length, end, firstLine: 2, bodyStart };
}
