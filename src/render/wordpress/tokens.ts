export interface Token {
  readonly kind: 'text' | 'comment' | 'open' | 'close' | 'code';
  readonly source: string;
  /** A tag's, in lower case. */
  readonly name?: string;
}

const MARKUP_START = /<(?:!--|(\/?)([a-z][^\s/<>]*)|[!?])/gi;
/** What these hold is not prose, and comes as one `code` token. */
const CODE_ELEMENTS = new Set(['pre', 'script', 'style', 'textarea']);

/** Cuts HTML into pieces that add up to it again. Markup that never ends takes the rest, so nothing is read twice. */
export function tokenize(html: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  const take = (kind: Token['kind'], end: number, name = ''): void => {
    if (end > position) tokens.push({ kind, source: html.slice(position, end), name });
    position = end;
  };
  const find = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    return pattern.exec(html);
  };
  const after = (closer: string): number => {
    const index = html.indexOf(closer, position);
    return index === -1 ? html.length : index + closer.length;
  };

  for (let start = find(MARKUP_START); start; start = find(MARKUP_START)) {
    take('text', start.index);
    const name = start[2]?.toLowerCase();
    if (name === undefined) {
      take('comment', after(start[0] === '<!--' ? '-->' : '>'));
      continue;
    }
    take(start[1] ? 'close' : 'open', after('>'), name);
    if (!start[1] && CODE_ELEMENTS.has(name))
      take('code', find(new RegExp(String.raw`</${name}[\s>]`, 'gi'))?.index ?? html.length);
  }
  take('text', html.length);
  return tokens;
}
