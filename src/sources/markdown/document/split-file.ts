import { orNull } from '../../../util/or-null.ts';
import { type Charset, decodeAs, detectCharset } from './decode.ts';
import { splitWithGrayMatter } from './frontmatter/gray-matter.ts';
import { type Block, locateBlock } from './frontmatter/locate.ts';
import { withLineFeeds } from './lines.ts';
import { ReadError } from './reading.ts';

export interface SplitFile {
  readonly charset: Charset;
  /** The start of the decoded text: at least the frontmatter, and all of it if there is none. */
  readonly head: string;
  readonly block: Block | null;
  /** Decodes the Markdown after the frontmatter, with line feeds. */
  body(): string;
}

/** Nearly all frontmatter ends within the first of these, and then the body is never decoded. */
const HEAD_SIZES = [1024, 16_384];

export function splitFile(bytes: Uint8Array): SplitFile {
  const charset = detectCharset(bytes);
  const { head, block } = findHead(bytes, charset);
  if (block?.bodyStart === null) throw neverClosed(head, block);
  const body = (): string =>
    withLineFeeds(block === null ? head : decodeAs(bytes, charset).slice(block.bodyStart ?? 0));
  return { charset, head, block, body };
}

function findHead(bytes: Uint8Array, charset: Charset): { head: string; block: Block | null } {
  for (const size of HEAD_SIZES) {
    if (size >= bytes.length) break;
    const start = decodeAs(bytes, charset, size);
    // Whole lines only: half of one could pass for a fence.
    const head = start.slice(0, start.lastIndexOf('\n') + 1);
    const block = splitWithGrayMatter(head) ?? locateBlock(head);
    if (block === null) break;
    if (block.bodyStart !== null) return { head, block };
  }
  const head = decodeAs(bytes, charset);
  return { head, block: splitWithGrayMatter(head) ?? locateBlock(head) };
}

function neverClosed(text: string, block: Block): ReadError {
  const opening = /\{|[-+;]{3}/.exec(text)?.[0] ?? '---';
  return opening.startsWith('{')
    ? new ReadError(block.firstLine, 'the JSON frontmatter never closes: a } or a quote is missing')
    : new ReadError(block.firstLine - 1, `the frontmatter never closes: end it with a ${opening} line`);
}

/** The Markdown after the frontmatter, with line feeds; null when it cannot be told where that starts. */
export function readBody(bytes: Uint8Array): string | null {
  return orNull(() => splitFile(bytes).body());
}
