import { getOrSet } from '../../../../util/get-or-set.ts';
import { lineAt, matchAt } from '../lines.ts';
import { quote, ReadError } from '../reading.ts';
import { endOfQuoted } from './quoted.ts';

export type Dialect = 'yaml' | 'toml' | 'json';

/** Where the frontmatter lies. Offsets are into the decoded text, with its own line endings. */
export interface Block {
  readonly dialect: Dialect;
  /** What the dialect's parser reads: the whole lines between the fences, or bare JSON with its braces. */
  readonly start: number;
  readonly end: number;
  /** The line that `start` is on. */
  readonly firstLine: number;
  /** Null when the block never closes. */
  readonly bodyStart: number | null;
}

/** Also matches invisible characters, and the directive that YAML libraries may write. */
const LEADING_SPACE = /[\s\u200b\u2060]*(?:%YAML 1\.\d\s+)?/y;
const OPENING_FENCE = /(-{3,}|\+{3}|;{3})([^\r\n]*)(?:\r\r\n|\r\n?|\n|$)/y;
const REST_OF_BLANK_LINE = /[^\S\r\n]*(?:\r\r\n|\r\n?|\n|$)/y;
const KEY_LINE = /[\w-]+ *:\s/y;
/** Not every brace: MDX expressions, Liquid tags and Hugo shortcodes start with one too. */
const JSON_OPENING = /\{\s*(?:(?:"[^"\r\n]*"|'[^'\r\n]*'|\w+)\s*:|\}[ \t]*(?:[\r\n]|$)|\/\/)/y;

export const DIALECTS: ReadonlyMap<string, Dialect> = new Map([
  ['---', 'yaml'],
  ['+++', 'toml'],
  [';;;', 'json'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['toml', 'toml'],
  ['json', 'json'],
]);

/**
 * Finds the blocks that gray-matter cannot, such as bare JSON or one below blank lines. Null when the text has no
 * frontmatter. Refuses a block in any other language, such as `---js`.
 */
export function locateBlock(text: string): Block | null {
  const opening = matchAt(LEADING_SPACE, text, 0).length;
  if (text[opening] === '{') return locateBareJson(text, opening);

  OPENING_FENCE.lastIndex = opening;
  const [line, fence = '', label = ''] = OPENING_FENCE.exec(text) ?? [];
  if (line === undefined) return null;
  const start = opening + line.length;
  // A longer run of dashes is a horizontal rule, unless keys follow it.
  if (fence.length > 3 && matchAt(KEY_LINE, text, start) === '') return null;

  const firstLine = opening === 0 ? 2 : lineAt(text, opening) + 1;
  const mark = fence.slice(0, 3);
  const dialect = dialectOf(mark, label.trim(), firstLine - 1);
  if (dialect === null) return null;
  const isIndented = text[opening - 1] === ' ' || text[opening - 1] === '\t';
  const closing = closingFence(mark, isIndented);
  closing.lastIndex = start - 1;
  const match = closing.exec(text);
  return match === null
    ? { dialect, start, end: text.length, firstLine, bodyStart: null }
    : { dialect, start, end: match.index + 1, firstLine, bodyStart: closing.lastIndex };
}

function dialectOf(mark: string, label: string, line: number): Dialect | null {
  const isUnlabelled = label === '' || label.startsWith('#') || label.startsWith('!');
  const dialect = DIALECTS.get(isUnlabelled ? mark : label.toLowerCase());
  if (dialect !== undefined && label !== '---') return dialect;
  if (/^[a-z]\w*$/i.test(label)) {
    throw new ReadError(line, `frontmatter in ${quote(label)} is never run or read; use YAML, TOML or JSON`);
  }
  if (/^[\w-]+ *[:=]/.test(label)) throw new ReadError(line, `the opening ${mark} needs a line of its own`);
  return null;
}

const closingFences = new Map<string, RegExp>();

/** An indented fence is text inside a value, unless the opening one is indented too. */
function closingFence(mark: string, isIndented: boolean): RegExp {
  return getOrSet(closingFences, isIndented ? ` ${mark}` : mark, () => {
    const fence = mark === '---' ? String.raw`(?:---+|\.\.\.)` : `[${mark[0]}]{3}`;
    return new RegExp(`[\r\n]${isIndented ? '[ \t]*' : ''}${fence}${REST_OF_BLANK_LINE.source}`, 'g');
  });
}

function locateBareJson(text: string, start: number): Block | null {
  if (matchAt(JSON_OPENING, text, start) === '') return null;
  const firstLine = lineAt(text, start);
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '"') at = endOfQuoted(text, at) - 1;
    else if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) {
      const end = at + 1;
      const bodyStart = end + matchAt(REST_OF_BLANK_LINE, text, end).length;
      return { dialect: 'json', start, end, firstLine, bodyStart };
    }
  }
  return { dialect: 'json', start, end: text.length, firstLine, bodyStart: null };
}

/** The line of the file on which a top-level key is last set; the block's first line if it is not found. */
export function lineOfKey(text: string, block: Block, key: string): number {
  const source = text.slice(block.start, block.end);
  const name = key.replace(
    /[^\w]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const pattern = new RegExp(String.raw`^([ \t]*)[[{]{0,2}["']?${name}["']?[ \t]*[:=\].]`, 'gm');
  let best = { index: 0, indent: Number.POSITIVE_INFINITY };
  for (const { 1: indent = '', index } of source.matchAll(pattern)) {
    // TOML cannot repeat a key, and lists its top-level keys first.
    const isBetter = block.dialect === 'toml' ? indent.length < best.indent : indent.length <= best.indent;
    if (isBetter) best = { index, indent: indent.length };
  }
  return block.firstLine + lineAt(source, best.index) - 1;
}
