import type { MarkdownIt, StateBlock, StateCore, StateInline } from 'markdown-it';
import { endOfCommentOrComponentTag, endOfStatement } from './mdx-syntax.ts';

const CONTAINER_LINE = /^<\/?(?:details|summary|div|section|aside)\b.*>\s*$/;

/**
 * Keeps the prose of an MDX file and drops its imports, exports, comments and component tags.
 * These are parser rules, not a pass over the text, so that code samples stay as they are.
 */
export function inertMdx(parser: MarkdownIt): void {
  parser.block.ruler.at('code', parseIndentedProse);
  parser.block.ruler.before('table', 'mdx_statement', dropStatement);
  parser.block.ruler.after('code', 'mdx_lines', dropLinesOfTags, { alt: ['paragraph', 'blockquote'] });
  parser.block.ruler.before('html_block', 'mdx_container', keepContainerLine);
  parser.inline.ruler.before('autolink', 'mdx_inline', dropInlineTag);
  parser.core.ruler.after('block', 'mdx_html_comments', dropCommentsInHtml);
}

/** MDX has no indented code: people indent the children of a component. */
function parseIndentedProse(state: StateBlock, line: number, endLine: number): boolean {
  const outerIndent = state.blkIndent;
  const indent = state.sCount[line] ?? 0;
  if (indent - outerIndent < 4) return false;
  state.blkIndent = indent;
  state.md.block.tokenize(state, line, endLine);
  state.blkIndent = outerIndent;
  return true;
}

function dropStatement(state: StateBlock, line: number, endLine: number): boolean {
  if (state.level > 0 || state.sCount[line] !== 0) return false;
  const end = endOfStatement(state.src, state.bMarks[line] ?? 0);
  if (end === undefined) return false;
  state.line = lineAfter(state, end, line, endLine);
  return true;
}

function dropLinesOfTags(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  let position = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  do {
    const end = endOfCommentOrComponentTag(state.src, position);
    if (end === undefined) return false;
    position = state.skipSpaces(end);
  } while (position < state.src.length && state.src[position] !== '\n');
  if (!silent) state.line = lineAfter(state, position, line, endLine);
  return true;
}

/** In MDX, the line after `<details>` or `<div>` is Markdown again. CommonMark waits for a blank line. */
function keepContainerLine(state: StateBlock, line: number): boolean {
  const text = state.getLines(line, line + 1, state.sCount[line] ?? 0, true);
  if (!CONTAINER_LINE.test(text)) return false;
  state.push('html_block', '', 0).content = text;
  state.line = line + 1;
  return true;
}

function dropInlineTag(state: StateInline): boolean {
  const end = endOfCommentOrComponentTag(state.src, state.pos);
  if (end === undefined || end > state.posMax) return false;
  state.pos = end;
  return true;
}

function dropCommentsInHtml({ tokens }: StateCore): void {
  for (const token of tokens) {
    if (token.type === 'html_block') token.content = token.content.replace(/\{\s*\/\*.*?\*\/\s*\}/gs, '');
  }
}

function lineAfter(state: StateBlock, position: number, fromLine: number, endLine: number): number {
  let line = fromLine + 1;
  while (line < endLine && (state.eMarks[line - 1] ?? position) < position) line++;
  return line;
}
