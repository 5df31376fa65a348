import sanitize, { type IOptions } from 'sanitize-html';

/** The length of WordPress's automatic excerpt. */
const SUMMARY_WORDS = 55;

const TEXT_ONLY: IOptions = {
  allowedTags: [],
  nonTextTags: ['script', 'style', 'textarea', 'option', 'title', 'template', 'iframe', 'rt', 'rp'],
};
const BLOCK_TAG =
  /<\/?(?:p|div|br|hr|h[1-6]|li|dt|dd|td|th|pre|blockquote|caption|figcaption|summary|section|article|aside)\b/gi;

// Scripts written without spaces, with their punctuation.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\u3001-\u303f\u30fb\u30fc\uff01-\uff65`;
const CHARACTER_OR_WORD = new RegExp(String.raw`([${UNSPACED}]\p{M}*)|[^\s${UNSPACED}]+`, 'gu');

/** The text that a reader sees, on one line. It is not escaped: `&lt;` comes back as `<`. */
export function plainText(html: string): string {
  return sanitize(html.replace(BLOCK_TAG, ' $&'), TEXT_ONLY)
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The first 55 words as plain text. In Japanese, Chinese or Thai, two characters count as a word. */
export function summarize(html: string): string {
  const text = plainText(html);
  let words = 0;
  for (const match of text.matchAll(CHARACTER_OR_WORD)) {
    if (words >= SUMMARY_WORDS) return `${text.slice(0, match.index).trimEnd()}…`;
    words += match[1] === undefined ? 1 : 0.5;
  }
  return text;
}
