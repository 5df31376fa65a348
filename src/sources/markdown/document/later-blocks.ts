import { epochOf } from '../../../util/dates/timestamp.ts';
import { Fields } from './fields/fields.ts';
import { overlap, readSchedule } from './fields/schedule.ts';
import { readStatus } from './fields/status.ts';
import { readTimestamp } from './fields/timestamps.ts';
import { HIDING_TEXT } from './frontmatter/hiding-line.ts';
import { type Block, locateBlock } from './frontmatter/locate.ts';
import { parseBlock } from './frontmatter/parse-block.ts';
import { lineAt } from './lines.ts';
import { ReadError, type Warn } from './reading.ts';
import type { SplitFile } from './split-file.ts';
import type { ReadOptions, Schedule } from './types.ts';

const MAX_BLOCKS = 4;
/** Matches a fence, a brace, a comment or a key. Most bodies start with none, and are never decoded. */
export const MAY_OPEN_BLOCK: RegExp =
  /^[\s\u200b\u2060]*(?:[-+;]{3}|\{|(?:#.*[\r\n]\s*){0,3}["']?[\w-]+["']? *[:=])/;
const FIRST_KEY = /^\s*(?:#.*[\r\n]\s*){0,3}["']?[\w-]+["']? *([:=])/;
const ONLY_COMMENTS = /^\s*(?:#.*[\r\n]\s*){0,3}$/;
const TITLE_LINE = /^[ \t{]*["']?title["']? *[:=]/m;
const CODE_FENCE = /^ {0,3}(?:```|~~~)/m;
const CAUSE = 'this is a second block of frontmatter, or the opening fence is doubled';

/**
 * Looks for more frontmatter straight after the first block. It is served as body text, so it must not ask to be
 * hidden. Returns the period in which its dates let the post be shown.
 */
export function checkLaterBlocks(file: SplitFile, options: ReadOptions, warn: Warn): Schedule | null {
  const { head, block: first } = file;
  if (!first?.bodyStart) return null;
  const seen = head.slice(first.bodyStart);
  // The head may end before the body's first line of text.
  if (!MAY_OPEN_BLOCK.test(seen) && !ONLY_COMMENTS.test(seen)) return null;

  const body = file.body();
  let isDoubled = head.slice(first.start, first.end).trim() === '';
  let schedule: Schedule | null = null;
  let offset = 0;
  for (let count = 0; count < MAX_BLOCKS; count++) {
    const found = nextBlock(body.slice(offset), isDoubled);
    if (!found) break;
    const { text, block } = found;
    const line = lineAt(head, first.bodyStart) + lineAt(body, offset + body.slice(offset).search(/\S/)) - 1;
    const source = text.slice(block.start, block.end);
    const visibility = visibilityOf(text, block, options);
    const isTitled = TITLE_LINE.test(source);
    if (visibility === 'hides')
      throw new ReadError(line, `${CAUSE}, and it would hide the post; make it one block`);
    if (isTitled && block.bodyStart === null && text.slice(block.end).trim() === '')
      throw new ReadError(line, `${CAUSE}, and it never closes`);
    if (isTitled || visibility) warn(line, `${CAUSE}, so it was read as body text`);
    schedule = overlap(schedule, visibility);
    if (block.bodyStart === null) break;
    isDoubled = source.trim() === '';
    offset = body.length - (text.length - block.bodyStart);
  }
  return schedule;
}

/** The fence that closed one block may have been meant to open the next, which is then given one of its own. */
function nextBlock(rest: string, isDoubled: boolean): { text: string; block: Block } | null {
  if (!MAY_OPEN_BLOCK.test(rest)) return null;
  const sign = /^\s*---/.test(rest) ? undefined : FIRST_KEY.exec(rest)?.[1];
  const text = sign ? `${sign === '=' ? '+++' : '---'}\n${rest}` : rest;
  const block = attempt(() => locateBlock(text));
  if (!block) return null;
  const source = text.slice(block.start, block.end);
  const isClosed = block.bodyStart !== null && !CODE_FENCE.test(source);
  if (isClosed && (!sign || isDoubled || !/^#|\S\n\s*\n/.test(source))) return { text, block };
  if (sign && !isDoubled) return null;
  // With no fence of its own to end it, only its first paragraph can be keys.
  const length = source.search(/(?<=\S\n)[ \t]*(?:\n|```|~~~)/);
  const end = length === -1 ? block.end : block.start + length;
  return /^\s*(?:```|~~~)/.test(source) ? null : { text, block: { ...block, end, bodyStart: null } };
}

/** Prose between two horizontal rules can parse too, so an invalid status or date counts only beside a title. */
function visibilityOf(text: string, block: Block, options: ReadOptions): Schedule | null | 'hides' {
  const source = text.slice(block.start, block.end);
  const isTitled = TITLE_LINE.test(source);
  const parsed = attempt(() => parseBlock(text, block, () => {}));
  if (!parsed) return (isTitled || startsWithHidingKey(source)) && HIDING_TEXT.test(source) ? 'hides' : null;
  let hasWarnings = false;
  const fields = new Fields(parsed, () => {
    hasWarnings = true;
  });
  const status = readStatus(fields, options);
  const schedule = readSchedule(fields, options.timeZone);
  const date = isTitled ? readTimestamp(fields, ['date'], options.timeZone) : null;
  if (schedule === 'unreadable' || (status !== 'publish' && !(status === 'future' && date)))
    return isTitled || !hasWarnings ? 'hides' : null;
  return overlap(schedule, date ? { from: epochOf(date), until: null } : null);
}

function startsWithHidingKey(source: string): boolean {
  return /^(?:draft|published?|status|password) *[:=]/.test(source);
}

function attempt<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof ReadError) return null;
    throw error;
  }
}
