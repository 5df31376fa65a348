import { MAX_WARNINGS, quote, type Warn } from '../reading.ts';

const MAX_EXAMINED_LENGTH = 2000;
const ENTRY = /^( *(?:- +)?)(?:([\w-]+): +)?(.*)$/;
const BLOCK_SCALAR_HEADER = /^(?:[&!]\S* +){0,2}[|>]/;
/** `Issue #5` and `#fff`, but not `5 # in metres`. */
const HASH = /(?:^| )#(.?)/;
/** A real tag, such as `!ruby/string`, is more than a word. */
const MARKED_WORD = /^([!&])(\p{L}+)(?: |$)/u;

/** Valid YAML can still drop part of what was typed: a `#` starts a comment, and `!` and `&` start marks. */
export function warnOfLostText(source: string, warn: Warn): void {
  if (!/ [#!&]/.test(source)) return;
  let count = 0;
  let scalarColumn = Number.POSITIVE_INFINITY;
  for (const [position, line] of source.split('\n').entries()) {
    const indent = line.search(/\S/);
    if (indent === -1 || indent > scalarColumn) continue;
    const [, lead = '', key, value = ''] = ENTRY.exec(line.slice(0, MAX_EXAMINED_LENGTH)) ?? [];
    const column = key === undefined ? indent : lead.length;
    scalarColumn = BLOCK_SCALAR_HEADER.test(value) ? column : Number.POSITIVE_INFINITY;
    if (key === undefined && !lead.includes('-')) continue;
    const cause = cutByComment(key, value) ?? (lead === '' ? cutByMark(key, value, source) : null);
    if (cause === null) continue;
    warn(position + 1, `${cause}; quote the value to keep it`);
    if (++count === MAX_WARNINGS) return;
  }
}

function cutByComment(key: string | undefined, value: string): string | null {
  if (/^(?:[&!]\S* +){0,2}["'[{|>]/.test(value) || !/[^\s#]/.test(HASH.exec(value)?.[1] ?? '')) return null;
  if (key === undefined && /^["']|: +["']/.test(value)) return null;
  return `a # starts a comment, which ends ${key === undefined ? 'this item' : quote(key)}`;
}

function cutByMark(key: string | undefined, value: string, source: string): string | null {
  const [, mark, word] = (key?.toLowerCase() === 'title' && MARKED_WORD.exec(value)) || [];
  if (mark === undefined || word === 'binary' || (mark === '&' && source.includes(`*${word}`))) return null;
  return `${quote(mark + word)} is a YAML ${mark === '!' ? 'tag' : 'anchor'}, and no part of the title`;
}
