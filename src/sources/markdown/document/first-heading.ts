import MarkdownIt from 'markdown-it';
import { endOfLine } from './lines.ts';

const MAX_HEADING_LENGTH = 1000;
const ATX_HEADING = /^ {0,3}#{1,6}[ \t]+(?=\S)/;
const SETEXT_UNDERLINE = /^ {0,3}(?:=+|-+)[ \t]*$/;
const CODE_FENCE = /^ {0,3}(```+(?=[^`]*$)|~~~+)/;
const NOT_A_PARAGRAPH = /^(?: {4}|\t| {0,3}(?:[<>|]|[-*+] |\d+[.)] |[-*_]{3}|#+\s*$)|import |export )/;
const INLINE_MARKUP = /[\\`*_~[<&]/;

const inlineParser = new MarkdownIt({ html: true });

/** The plain text of the first heading that is not in code or in a comment. */
export function firstHeading(markdown: string): string | null {
  let paragraph: string | null = '';
  for (let at = 0; at < markdown.length; at = endOfLine(markdown, at) + 1) {
    const line = markdown.slice(at, Math.min(endOfLine(markdown, at), at + MAX_HEADING_LENGTH));
    const fence = CODE_FENCE.exec(line)?.[1];
    if (ATX_HEADING.test(line)) return plainText(line.replace(ATX_HEADING, '').replace(/[ \t]#+\s*$/, ''));
    if (paragraph && SETEXT_UNDERLINE.test(line)) return plainText(paragraph);

    if (fence !== undefined) {
      at = closingFence(markdown, endOfLine(markdown, at), fence);
      paragraph = '';
    } else if (line.trimStart().startsWith('<!--')) {
      const end = markdown.indexOf('-->', at);
      at = end === -1 ? markdown.length : end;
      paragraph = '';
    } else if (line.trim() === '') {
      paragraph = '';
    } else if (paragraph !== null) {
      const isProse: boolean = !NOT_A_PARAGRAPH.test(line) && paragraph.length < MAX_HEADING_LENGTH;
      paragraph = isProse ? `${paragraph} ${line.trim()}` : null;
    }
  }
  return null;
}

function closingFence(markdown: string, from: number, fence: string): number {
  for (let at = from + 1; at < markdown.length; at = endOfLine(markdown, at) + 1) {
    const line = markdown.slice(at, endOfLine(markdown, at)).trim();
    if (line.startsWith(fence) && /^(?:`+|~+)$/.test(line)) return at;
  }
  return markdown.length;
}

function plainText(heading: string): string | null {
  const source = heading.trim().replace(/\{#[\w-]+\}$/, '');
  if (!INLINE_MARKUP.test(source)) return source.trim() || null;
  const tokens = inlineParser.parseInline(source, {})[0]?.children ?? [];
  const words = tokens.map((token) => (token.type === 'html_inline' ? '' : token.content));
  return words.join('').trim() || null;
}
