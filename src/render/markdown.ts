import createParser, { type MarkdownIt } from 'markdown-it';
import { wwwAutolinks } from './autolinks.ts';
import { inertMdx } from './mdx.ts';
import { sanitizeHtml } from './sanitize.ts';
import { strikethrough } from './strikethrough.ts';
import { taskLists } from './task-lists.ts';

let markdownParser: MarkdownIt | undefined;
let mdxParser: MarkdownIt | undefined;

/** CommonMark and GitHub Flavored Markdown as HTML. The code in an MDX file is dropped, never run. */
export function renderMarkdown(markdown: string, options: { unsafeHtml: boolean; mdx: boolean }): string {
  const html = parserFor(options.mdx).render(markdown);
  return options.unsafeHtml ? html : sanitizeHtml(html);
}

/** One line of Markdown as HTML, with no paragraph around it. */
export function renderInline(markdown: string, options: { unsafeHtml: boolean }): string {
  const html = parserFor(false).renderInline(markdown);
  return options.unsafeHtml ? html : sanitizeHtml(html);
}

function parserFor(mdx: boolean): MarkdownIt {
  if (mdx) {
    mdxParser ??= createGfmParser().use(inertMdx);
    return mdxParser;
  }
  markdownParser ??= createGfmParser();
  return markdownParser;
}

function createGfmParser(): MarkdownIt {
  const parser = createParser({ html: true, linkify: true, xhtmlOut: true });
  // The sanitizer alone judges URLs, so a link fares the same in Markdown as in HTML.
  parser.validateLink = (): boolean => true;
  return parser.use(strikethrough).use(taskLists).use(wwwAutolinks);
}
