import matter from 'gray-matter';
import { lineAt, withLineFeeds } from '../lines.ts';
import { Refusal, type Warn } from '../reading.ts';
import { MAX_LINES, tooLarge } from './limits.ts';
import type { Block, Dialect } from './locate.ts';
import { parseJson } from './parse-json.ts';
import { parseToml } from './parse-toml.ts';
import { parseYaml } from './parse-yaml.ts';
import { readPlainYaml } from './plain-yaml.ts';
import { isRawObject, type ParsedBlock, type RawEntry, type RawObject } from './raw-value.ts';

export interface Frontmatter {
  readonly data: RawObject;
  /** Top-level values that lost to a repetition of their key. */
  readonly overridden: readonly RawEntry[];
}

/** Each takes text with line feeds, and counts lines from the start of that text. */
const PARSERS: Record<Dialect, (source: string, warn: Warn) => ParsedBlock> = {
  yaml: parseYaml,
  toml: parseToml,
  json: parseJson,
};

/** gray-matter's search for comments takes quadratic time on blank lines, so longer blocks go around it. */
const MAX_GRAY_MATTER_LENGTH = 4096;

export function parseBlock(text: string, block: Block, warn: Warn): Frontmatter {
  const source = withLineFeeds(text.slice(block.start, block.end));
  const isShort = source.length <= MAX_GRAY_MATTER_LENGTH;
  const plain = isShort && block.dialect === 'yaml' ? readPlainYaml(source) : null;
  if (plain) return { data: plain, overridden: [] };

  const linesAbove = block.firstLine - 1;
  const parse = (inside: string): ParsedBlock =>
    PARSERS[block.dialect](inside, (line, message) => warn(linesAbove + line, message));
  try {
    if (source.length > MAX_LINES && lineAt(source, source.length) > MAX_LINES) throw tooLarge(1);
    const isDirect = block.dialect === 'json' || !isShort;
    const { data, overridden } = isDirect ? parse(source) : splitAndParse(source, block.dialect, parse);
    if (data !== null && !isRawObject(data)) {
      throw new Refusal(1, 'the frontmatter must be keys with values, such as "title: Hello"');
    }
    return { data: data ?? {}, overridden };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(linesAbove + error.line, error.message) : error;
  }
}

/**
 * gray-matter closes a block at any line that starts with its delimiter, and runs code when the opening
 * one names a language. So it gets fences of our own making, and only an engine of ours.
 */
function splitAndParse(
  source: string,
  dialect: Dialect,
  parse: (inside: string) => ParsedBlock,
): ParsedBlock {
  const fence = source.includes('\n---\n') || source.startsWith('---\n') ? '+++' : '---';
  const { data } = matter(`${fence}\n${source}${fence}\n`, {
    delimiters: [fence, `${fence}\n`],
    language: dialect,
    engines: { [dialect]: (inside: string) => parse(`${inside.slice(1)}\n`), javascript: refuseCode },
  });
  // The engine is not called for a block of nothing but comments.
  return { data: data.data ?? null, overridden: data.overridden ?? [] };
}

function refuseCode(): never {
  throw new Refusal(1, 'frontmatter is never run as code');
}
