import createParser, { type Delimiter, type MarkdownIt, type StateCore, type StateInline } from 'markdown-it';

const TILDE = 0x7e;
// markdown-it pairs delimiters whose markers are equal, and `~` must not close `~~`.
const MARKERS_BY_LENGTH = [TILDE, -TILDE];
const TASK_MARKER = /^\[([ xX])\](?=\s)/;

/** markdown-it, with the parts of GitHub Flavored Markdown that it lacks. */
export function createGfmParser(): MarkdownIt {
  const parser = createParser({ html: true, linkify: true, xhtmlOut: true });
  // The sanitizer alone judges URLs, so a link fares the same in Markdown as in HTML.
  parser.validateLink = (): boolean => true;
  return parser.use(strikethrough).use(taskLists).use(wwwAutolinks);
}

/** GFM's strikethrough: one tilde or two, as `<del>`. markdown-it's own takes two only, and gives `<s>`. */
function strikethrough(parser: MarkdownIt): void {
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

/** GFM's task lists: `- [x] Done` gets a disabled checkbox. */
function taskLists(parser: MarkdownIt): void {
  // Before inline parsing, or a link reference named "x" would take the marker.
  parser.core.ruler.before('inline', 'task_lists', addCheckboxes);
}

function addCheckboxes({ tokens }: StateCore): void {
  for (const [index, item] of tokens.entries()) {
    if (item.type !== 'list_item_open' || tokens[index + 1]?.type !== 'paragraph_open') continue;
    const text = tokens[index + 2];
    const marker = text && TASK_MARKER.exec(text.content);
    if (!marker) continue;
    const checked = marker[1] === ' ' ? '' : ' checked';
    text.content = `<input type="checkbox" disabled${checked} />${text.content.slice(marker[0].length)}`;
  }
}

/** Links `www.example.com` as GFM does. Guessing at any bare domain would also link `README.md`. */
function wwwAutolinks(parser: MarkdownIt): void {
  parser.linkify.add('//', null).add('www.', {
    validate(text: string, position: number): number {
      const scheme = 'http://';
      const link = parser.linkify.matchAtStart(scheme + text.slice(position));
      return link ? link.lastIndex - scheme.length : 0;
    },
    normalize(link: { url: string }): void {
      link.url = `http://${link.url}`;
    },
  });
}
