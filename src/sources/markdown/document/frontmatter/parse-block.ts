import { lineAt, withLineFeeds } from '../lines.ts';
import { ReadError, type Warn } from '../reading.ts';
import { MAX_LINES, tooLarge } from './limits.ts';
import type { Block, Dialect } from './locate.ts';
import { parseJson } from './parse-json.ts';
import { parseToml } from './parse-toml.ts';
import { parseYaml } from './parse-yaml.ts';
import { readPlainYaml } from './plain-yaml.ts';
import { isRawObject, type ParsedBlock, type RawEntry } from './raw-value.ts';

export interface Frontmatter {
  /** The top-level keys with their values. Building an object of them would slow every file down. */
  readonly entries: readonly RawEntry[];
  readonly overridden: ParsedBlock['overridden'];
}

/** Each takes text with line feeds, and counts lines from the start of that text. */
const PARSERS: Record<Dialect, (source: string, warn: Warn) => ParsedBlock> = {
  yaml: parseYaml,
  toml: parseToml,
  json: parseJson,
};

/** Longer blocks go straight to a parser, because the shortcuts have no limits of their own. */
const MAX_SHORT_LENGTH = 4096;
const BLANK_OR_COMMENT = /^\s*(?:#.+)?$/s;

export function parseBlock(text: string, block: Block, warn: Warn): Frontmatter {
  const source = withLineFeeds(text.slice(block.start, block.end));
  const isShort = source.length <= MAX_SHORT_LENGTH;
  const plain = isShort && block.dialect === 'yaml' ? readPlainYaml(source) : null;
  if (plain) return { entries: plain, overridden: [] };
  if (isShort && block.dialect !== 'json' && source.split('\n').every((line) => BLANK_OR_COMMENT.test(line)))
    return { entries: [], overridden: [] };

  const linesAbove = block.firstLine - 1;
  try {
    if (source.length > MAX_LINES && lineAt(source, source.length) > MAX_LINES) throw tooLarge(1);
    const parse = PARSERS[block.dialect];
    const { data, overridden } = parse(source, (line, message) => warn(linesAbove + line, message));
    if (data !== null && !isRawObject(data)) {
      throw new ReadError(1, 'the frontmatter must be keys with values, such as "title: Hello"');
    }
    return { entries: Object.entries(data ?? {}), overridden };
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(linesAbove + error.line, error.message) : error;
  }
}
