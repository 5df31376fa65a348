import type { Delimiter, MarkdownIt, StateInline } from 'markdown-it';

const TILDE = 0x7e;
// markdown-it pairs delimiters whose markers are equal, and `~` must not close `~~`.
const MARKERS_BY_LENGTH = [TILDE, -TILDE];

/** GFM's strikethrough: one tilde or two, as `<del>`. markdown-it's own takes two only, and gives `<s>`. */
export function strikethrough(parser: MarkdownIt): void {
  parser.inline.ruler.at('strikethrough', readTildes);
  parser.inline.ruler2.at('strikethrough', (state: StateInline): void => {
    markPairs(state, state.delimiters);
    for (const nested of state.tokens_meta) markPairs(state, nested?.delimiters ?? []);
  });
}

function readTildes(state: StateInline, silent: boolean): boolean {
  if (silent || state.src.charCodeAt(state.pos) !== TILDE) return false;
  const run = state.scanDelims(state.pos, true);
  state.push('text', '', 0).content = '~'.repeat(run.length);
  state.pos += run.length;

  const marker = MARKERS_BY_LENGTH[run.length - 1];
  if (marker !== undefined) {
    const token = state.tokens.length - 1;
    state.delimiters.push({ marker, length: 0, token, end: -1, open: run.can_open, close: run.can_close });
  }
  return true;
}

function markPairs(state: StateInline, delimiters: Delimiter[]): void {
  for (const opener of delimiters) {
    const closer = delimiters[opener.end];
    if (!closer || !MARKERS_BY_LENGTH.includes(opener.marker)) continue;
    const open = state.tokens[opener.token];
    const close = state.tokens[closer.token];
    if (!open || !close) continue;
    Object.assign(open, { type: 'del_open', tag: 'del', nesting: 1, content: '' });
    Object.assign(close, { type: 'del_close', tag: 'del', nesting: -1, content: '' });
  }
}
