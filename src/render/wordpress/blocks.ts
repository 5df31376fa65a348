import { type Token, tokenize } from './tokens.ts';

const DELIMITER = /^<!--\s+(\/?)wp:(?:core\/)?([a-z][\w/-]*)\s/;
/** The blocks that a generated excerpt draws on. Captions, buttons and code are no summary. */
const PROSE_BLOCKS = new Set(
  `column columns freeform group heading html list list-item media-text paragraph preformatted pullquote
  quote table verse`.split(/\s+/),
);

function delimiterOf({ kind, source }: Token): RegExpExecArray | null {
  return kind === 'comment' ? DELIMITER.exec(source) : null;
}

export function hasBlocks(html: string): boolean {
  return html.includes('<!-- wp:');
}

/** Keeps the HTML that the editor saved. A dynamic block saves none, so it leaves nothing. */
export function withoutBlockComments(html: string): string {
  return tokenize(html)
    .map((token) => (delimiterOf(token) ? '' : token.source))
    .join('');
}

export function proseBlocksOf(html: string): string {
  let skippedDepth = 0;
  return tokenize(html)
    .map((token) => {
      const delimiter = delimiterOf(token);
      if (!delimiter) return skippedDepth > 0 ? '' : token.source;
      const [, closes, name = ''] = delimiter;
      if (closes) skippedDepth = Math.max(0, skippedDepth - 1);
      else if (!token.source.endsWith('/-->') && (skippedDepth > 0 || !PROSE_BLOCKS.has(name)))
        skippedDepth++;
      return '';
    })
    .join('');
}
