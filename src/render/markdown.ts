import type { MarkdownIt } from 'markdown-it';
import { getOrSet } from '../util/get-or-set.ts';
import { requireSynchronous } from '../util/require-synchronous.ts';
import { createGfmParser } from './gfm.ts';
import { inertMdx } from './mdx.ts';
import { sanitizeHtml } from './sanitize.ts';

export type ExtendMarkdown = (md: MarkdownIt) => void;

interface Options {
  readonly unsafeHtml: boolean;
  readonly extend?: ExtendMarkdown | undefined;
}

const NO_EXTENSION: ExtendMarkdown = () => {};
const parsers = {
  markdown: new WeakMap<ExtendMarkdown, MarkdownIt>(),
  mdx: new WeakMap<ExtendMarkdown, MarkdownIt>(),
};

/** CommonMark and GitHub Flavored Markdown as HTML. The code in an MDX file is dropped, never run. */
export function renderMarkdown(markdown: string, options: Options & { mdx: boolean }): string {
  const html = parserFor(options.mdx ? 'mdx' : 'markdown', options.extend).render(markdown);
  return options.unsafeHtml ? html : sanitizeHtml(html);
}

/** One line of Markdown as HTML, with no paragraph around it. */
export function renderInline(markdown: string, options: Options): string {
  const html = parserFor('markdown', options.extend).renderInline(markdown);
  return options.unsafeHtml ? html : sanitizeHtml(html);
}

/** Makes the parsers ahead of need, so that an extension that cannot be set up throws now. */
export function prepareParsers(extend: ExtendMarkdown): void {
  parserFor('markdown', extend);
  parserFor('mdx', extend);
}

function parserFor(format: keyof typeof parsers, extend = NO_EXTENSION): MarkdownIt {
  return getOrSet(parsers[format], extend, () => {
    const parser = format === 'mdx' ? createGfmParser().use(inertMdx) : createGfmParser();
    requireSynchronous(extend(parser));
    return parser;
  });
}
