import { epochOf } from '../../../util/dates/timestamp.ts';
import { orNull } from '../../../util/or-null.ts';
import { Fields } from './fields/fields.ts';
import { overlap, readSchedule } from './fields/schedule.ts';
import { readStatus } from './fields/status.ts';
import { DATE_KEYS, readTimestamp } from './fields/timestamps.ts';
import { HIDING_TEXT } from './frontmatter/hiding-line.ts';
import { type Block, locateBlock } from './frontmatter/locate.ts';
import { parseBlock } from './frontmatter/parse-block.ts';
import { lineAt } from './lines.ts';
import { ReadError, type Warn } from './reading.ts';
import type { SplitFile } from './split-file.ts';
import type { ReadOptions, Schedule } from './types.ts';

const MAX_BLOCKS = 4;
const WORD = String.raw`[\w.$@/\u00c0-\uffff-]{1,40}`;
const KEY = String.raw`(?:"[^"\n]{1,80}"|'[^'\n]{1,80}'|${WORD}(?: ${WORD}){0,3}) *([:=])`;
const COMMENTS = String.raw`(?:#.*[\r\n]\s*){0,3}`;
/** Matches a fence, a brace or a key, and text that ends before it has more than comments. */
const OPENING = new RegExp(String.raw`^[\s\u200b\u2060]*(?:[-+;]{3}|\{|<!--|${COMMENTS}(?:${KEY}|$))`);
const FIRST_KEY = new RegExp(String.raw`^\s*${COMMENTS}${KEY}`);
const HTML_COMMENTS = /^(?:\s*<!--.*?-->)+/s;
/** A heading, or a paragraph that does not start as frontmatter would. */
const PROSE = new RegExp(String.raw`^#.*\n[ \t]*\n|\n[ \t]*\n(?!${KEY})[^\s#[-]`, 'm');
const BLOCK_SCALAR = /: +[|>][\d+-]* *\n(?:(?:[ \t].*)?\n)*/g;
const HIDING_KEY = new RegExp(
  `^(?:(?:is)?draft|(?:post)?(?:status|password)|publish|(?:expiry|unpublish)date|${DATE_KEYS.join('|')})$`,
  'i',
);
const TITLE_LINE = /^[ \t{]*["']?title["']? *[:=]/m;
const CODE_FENCE = /^ {0,3}(?:```|~~~)/m;
const CAUSE = 'this is a second block of frontmatter, or the opening fence is doubled';

/** Most bodies start with nothing like frontmatter, and are never decoded. */
export function mayOpenBlock(text: string): boolean {
  return OPENING.test(text.replace(HTML_COMMENTS, ''));
}

/**
 * Looks for more frontmatter straight after the first block. It is served as body text, so it must not ask to be
 * hidden. Returns the period in which its dates let the post be shown.
 */
export function checkLaterBlocks(file: SplitFile, options: ReadOptions, warn: Warn): Schedule | null {
  const { head, block: first } = file;
  if (!first?.bodyStart) return null;
  if (!mayOpenBlock(head.slice(first.bodyStart))) return null;

  const body = file.body();
  let isDoubled = head.slice(first.start, first.end).trim() === '';
  let schedule: Schedule | null = null;
  let offset = 0;
  for (let count = 0; count < MAX_BLOCKS; count++) {
    offset += HTML_COMMENTS.exec(body.slice(offset))?.[0].length ?? 0;
    const found = nextBlock(body.slice(offset), isDoubled);
    if (!found) break;
    const { text, block } = found;
    const line = lineAt(head, first.bodyStart) + lineAt(body, offset + body.slice(offset).search(/\S/)) - 1;
    const source = text.slice(block.start, block.end);
    const visibility = visibilityOf(found, options);
    const isTitled = TITLE_LINE.test(source);
    if (visibility === 'hides')
      throw new ReadError(line, `${CAUSE}, and it would hide the post; make it one block`);
    if (isTitled && block.bodyStart === null && text.slice(block.end).trim() === '')
      throw new ReadError(line, `${CAUSE}, and it never closes`);
    if (isTitled || visibility) warn(line, `${CAUSE}, so it was read as body text`);
    schedule = overlap(schedule, visibility);
    // What follows a sentence such as "Write this:" is further down.
    if (block.bodyStart === null || (found.isBare && /^\s*[A-Z]/.test(source))) break;
    isDoubled = source.trim() === '';
    offset = body.length - (text.length - block.bodyStart);
  }
  return schedule;
}

interface LaterBlock {
  readonly text: string;
  readonly block: Block;
  /** It has no opening fence, and follows a block that is not empty: the likeliest to be prose. */
  readonly isBare: boolean;
}

/** The fence that closed one block may have been meant to open the next, which is then given one of its own. */
function nextBlock(rest: string, isDoubled: boolean): LaterBlock | null {
  if (!OPENING.test(rest)) return null;
  const sign = /^\s*---/.test(rest) ? undefined : FIRST_KEY.exec(rest)?.[1];
  const text = sign ? `${sign === '=' ? '+++' : '---'}\n${rest}` : rest;
  const block = orNull(() => locateBlock(text), ReadError);
  if (!block) return null;
  const source = text.slice(block.start, block.end);
  const isClosed = block.bodyStart !== null && !CODE_FENCE.test(source.replace(BLOCK_SCALAR, '\n'));
  const isBare = sign !== undefined && !isDoubled;
  if (isClosed && !(isBare && PROSE.test(source))) return { text, block, isBare };
  if (isBare) return null;
  // With no fence of its own to end it, only its first paragraph can be keys.
  const length = source.search(/(?<=\S\n)[ \t]*(?:\n|```|~~~)/);
  const end = length === -1 ? block.end : block.start + length;
  return /^\s*(?:```|~~~)/.test(source) ? null : { text, block: { ...block, end, bodyStart: null }, isBare };
}

/** Prose can parse too, but has capitals: `Status: Accepted`. A title or a lower-case key tells them apart. */
function visibilityOf({ text, block, isBare }: LaterBlock, options: ReadOptions): Schedule | null | 'hides' {
  const source = text.slice(block.start, block.end);
  const isTitled = TITLE_LINE.test(source);
  const parsed = orNull(() => parseBlock(text, block, () => {}), ReadError);
  if (!parsed) return (isTitled || startsWithHidingKey(source)) && HIDING_TEXT.test(source) ? 'hides' : null;
  const isMeant =
    isTitled ||
    parsed.entries.some(([key]) => /^[a-z]/.test(key) && HIDING_KEY.test(key.replace(/[_-]/g, '')));
  if (isBare && !isMeant && !/^title *[:=]/im.test(source)) return null;
  let hasWarnings = false;
  const fields = new Fields(parsed, () => {
    hasWarnings = true;
  });
  const status = readStatus(fields, options);
  const schedule = readSchedule(fields, options.timeZone);
  const date = isMeant ? readTimestamp(fields, DATE_KEYS, options.timeZone) : null;
  if (schedule === 'unreadable' || (status !== 'publish' && !(status === 'future' && date)))
    return isMeant || !hasWarnings ? 'hides' : null;
  return overlap(schedule, date ? { from: epochOf(date), until: null } : null);
}

function startsWithHidingKey(source: string): boolean {
  return /^(?:draft|published?|status|password) *[:=]/.test(source);
}
