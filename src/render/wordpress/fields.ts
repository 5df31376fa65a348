import { decodeHTMLStrict } from 'entities';
import { sanitizeHtml } from '../sanitize.ts';
import { hasBlocks, proseBlocksOf, withoutBlockComments } from './blocks.ts';
import { addParagraphs } from './paragraphs.ts';
import { withoutShortcodes } from './shortcodes.ts';
import { tokenize } from './tokens.ts';
import { texturize } from './typography.ts';

interface Options {
  readonly unsafeHtml: boolean;
}

const SUMMARY_WORDS = 55;

/** The block editor saves its own paragraphs. */
export function renderWordPressContent(text: string, options: Options): string {
  return finish(
    hasBlocks(text) ? texturize(withoutBlockComments(text)) : addParagraphs(texturize(text)),
    options,
  );
}

export function renderWordPressExcerpt(text: string, options: Options): string {
  return finish(addParagraphs(texturize(text)), options);
}

/** The first 55 words of the first page, as one paragraph with no markup in it. */
export function summarizeWordPress(text: string, options: Options): string {
  const [firstPage = ''] = text.replace(/^<!--nextpage-->/, '').split('<!--nextpage-->', 1);
  const html = texturize(proseBlocksOf(withoutShortcodes(firstPage)));
  const words = textOf(hasBlocks(text) ? html : addParagraphs(html))
    .split(/[ \t\r\n]+/)
    .filter(Boolean);
  if (words.length === 0) return '';
  const more = words.length > SUMMARY_WORDS ? ' [&hellip;]' : '';
  return finish(`<p>${words.slice(0, SUMMARY_WORDS).join(' ')}${more}</p>\n`, options);
}

/** Text, not HTML: WPGraphQL decodes a title's entities and leaves its tags as they were typed. */
export function renderWordPressTitle(text: string): string {
  return decodeHTMLStrict(texturize(text).trim());
}

function textOf(html: string): string {
  return tokenize(html)
    .map(({ kind, name, source }, index, tokens) => {
      if (kind === 'text') return source.replaceAll('<', '&lt;');
      if (kind === 'code' && tokens[index - 1]?.name === 'pre')
        return source.replace(/<[^<>]*>/g, '').replaceAll('<', '&lt;');
      return name === 'br' || name === 'p' ? ' ' : '';
    })
    .join('');
}

function finish(html: string, { unsafeHtml }: Options): string {
  return unsafeHtml ? html : sanitizeHtml(html);
}
