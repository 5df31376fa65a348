import { lineAt, withLineFeeds } from '../lines.ts';
import { ReadError, type Warn } from '../reading.ts';
import { HIDING_TEXT } from './hiding-line.ts';

const SEARCHED_LENGTH = 2048;
const MAX_LINES_ABOVE = 10;
const KEY_LINE = /^[\w-]+ *[:=]/;
const COMMON_KEY_LINE = /^(?:title|date|layout|slug|status|draft|published|password) *[:=]/im;
/** Word processors turn three dashes into a long one. */
const FENCE_LIKE = /^(?:[-–—]+|\+{2,})\s*$/;
const CODE_FENCE = /^\s*(?:```|~~~)/;
/** A whole file that was pasted with the code fence that it was shown in. */
const WRAPPER = /^\s*```(?:md|mdx|markdown)\s*$/i;

/**
 * Looks, in a file without frontmatter, for keys that were meant as frontmatter: with no opening fence,
 * a mistyped one, or something above it. They are served as body text, so they must not ask to be hidden.
 */
export function checkForStrayFrontmatter(text: string, warn: Warn): void {
  const top = withLineFeeds(text.slice(0, SEARCHED_LENGTH));
  if (top.includes('\0')) {
    throw new ReadError(lineAt(top, top.indexOf('\0')), 'the file holds binary data, not text');
  }
  const lines = top.split('\n');
  const first = firstStrayKey(lines);
  if (first === -1) return;
  const below = lines.slice(first);
  const end = below.findIndex((line) => FENCE_LIKE.test(line) || line.trim() === '');
  const keys = below.slice(0, end === -1 ? below.length : end).join('\n');
  if (!COMMON_KEY_LINE.test(keys)) return;

  const cause = 'this looks like frontmatter, but the file does not start with a --- line';
  if (HIDING_TEXT.test(keys)) throw new ReadError(first + 1, `${cause}, and it would hide the post`);
  warn(first + 1, `${cause}, so it was read as body text`);
}

function firstStrayKey(lines: readonly string[]): number {
  let mayStartHere = true;
  for (const [position, line] of lines.slice(0, MAX_LINES_ABOVE).entries()) {
    if (CODE_FENCE.test(line) && !(position === 0 && WRAPPER.test(line))) break;
    if (mayStartHere && KEY_LINE.test(line)) return position;
    if (line.trim() !== '') mayStartHere = FENCE_LIKE.test(line);
  }
  return -1;
}
