import { trimEnd } from '../../util/text.ts';
import { type Token, tokenize } from './tokens.ts';

const namesIn = (list: string): ReadonlySet<string | undefined> => new Set(list.split(/\s+/));

const BLOCKS = namesIn(`address area article aside blockquote caption col colgroup dd details div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li map menu nav ol p
  pre section style summary table tbody td tfoot th thead tr ul`);
/** A line that ends just before one of these closes gets no `<br />`. */
const ENDS_ITS_LINE = namesIn('blockquote dd div dl dt li ol p pre td th ul');
/** Line ends inside these only lay out the source. */
const NOT_PROSE = namesIn('audio math object select svg video');

/** What lies between two boundaries: blank lines, or the outer sides of block tags. */
interface Run {
  opener?: Token;
  closer?: Token;
  readonly lines: string[];
}

/** The classic editor stores a blank line for a paragraph and a line end for a `<br />`. */
export function addParagraphs(html: string): string {
  return runsOf(tokenize(html.replace(/\r\n?/g, '\n')))
    .map(writeRun)
    .filter(Boolean)
    .map((run) => `${run}\n`)
    .join('');
}

function runsOf(tokens: readonly Token[]): Run[] {
  const runs: Run[] = [];
  let run: Run = { lines: [] };
  let line = '';
  let outsideProse: string | undefined;
  const endLine = (): void => {
    run.lines.push(line);
    line = '';
  };
  const endRun = (): void => {
    endLine();
    runs.push(run);
    run = { lines: [] };
  };

  for (const token of withDoubleBreaksAsBlankLines(tokens)) {
    const { kind, name, source } = token;
    if (BLOCKS.has(name)) {
      outsideProse = undefined;
      if (kind === 'open') endRun();
      run[kind === 'open' ? 'opener' : 'closer'] = token;
      if (kind === 'close' || name === 'hr') endRun();
    } else if (kind === 'text' && !outsideProse) {
      const parts = source.split('\n');
      for (const [index, part] of parts.entries()) {
        if (index > 0) endLine();
        if (index > 0 && index < parts.length - 1 && isBlank(part)) endRun();
        else line += part;
      }
    } else {
      if (kind === 'open' && NOT_PROSE.has(name) && !source.endsWith('/>')) outsideProse ??= name;
      if (kind === 'close' && name === outsideProse) outsideProse = undefined;
      line += isBareBreak(token) ? '<br />' : source;
    }
  }
  endRun();
  return runs;
}

function withDoubleBreaksAsBlankLines(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (const token of tokens) {
    const last = result.at(-1);
    const first = last?.kind === 'text' && isBlank(last.source) ? -2 : -1;
    if (isBareBreak(token) && isBareBreak(result.at(first)))
      result.splice(first, 2, { kind: 'text', source: '\n\n' });
    else result.push(token);
  }
  return result;
}

/** Like WordPress, it leaves a `<p>` or `</p>` unpaired where a blank line falls inside a block. */
function writeRun({ opener, closer, lines }: Run): string {
  const [start, end] = [opener?.source ?? '', closer?.source ?? ''];
  if (lines.every(isBlank)) return start + end;

  const first = lines.findIndex((line) => !isBlank(line));
  const last = lines.findLastIndex((line) => !isBlank(line));
  const text = lines
    .slice(opener ? 0 : first, closer ? undefined : last + 1)
    .map((line, index, kept) => {
      if (index === kept.length - 1) return line;
      const isLastLine = index === kept.length - 2 && isBlank(kept[index + 1] ?? '');
      const needsNoBreak =
        isBlank(line) || line.trimEnd().endsWith('<br />') || (isLastLine && ENDS_ITS_LINE.has(closer?.name));
      return `${trimEnd(line, ' \t\n')}${needsNoBreak ? '' : '<br />'}\n`;
    })
    .join('');

  const opens = !opener || opener.name === 'blockquote';
  const closes = closer
    ? closer.name === 'blockquote' || (opens && closer.name === 'div')
    : opener?.name !== 'li';
  return `${start}${opens ? '<p>' : ''}${text}${closes ? '</p>' : ''}${end}`;
}

function isBareBreak(token: Token | undefined): boolean {
  return token?.name === 'br' && /^<br\s*\/?>$/i.test(token.source);
}

/** A no-break space is not blank: it is how the editor keeps an empty paragraph. */
function isBlank(text: string): boolean {
  return !/[^ \t\n]/.test(text);
}
