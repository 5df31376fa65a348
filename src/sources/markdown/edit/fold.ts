// Text whose line breaks are only layout, as in YAML's folded blocks and its strings of several lines.

const USUAL_WIDTH = 80;
/** How far a line that a person broke may grow before it is wrapped. */
const SLACK = 20;
const WIDE = /[\u2e80-\ud7af\uff00-\uff60]/g;
/** A line that starts with a space keeps the breaks around it. */
const FOLDABLE = /^[^ \t]/;
/** A lone space, before nothing that could look like syntax at the start of a line. */
const BREAKABLE = /(?<=[^ \t]) (?=[^\s#:?-])/g;

/** Where offsets into old text lie in new text. Null for those in the part that changed. */
export function offsetsIn(old: string, text: string): (offset: number) => number | null {
  const shorter = Math.min(old.length, text.length);
  let start = 0;
  while (start < shorter && old[start] === text[start]) start++;
  let end = 0;
  while (start + end < shorter && old.at(-1 - end) === text.at(-1 - end)) end++;
  return (offset) => {
    if (offset > 0 && offset >= old.length - end) return offset + text.length - old.length;
    return offset <= start ? offset : null;
  };
}

/**
 * Lays text out like the old lines, which come without their margin. Lines that a tool wrapped are wrapped
 * anew, and those that a person broke keep their breaks. `lead` is what stands before the first line.
 */
export function foldLike(old: readonly string[], text: string, margin: number, lead = margin): string[] {
  const before = unfold(old);
  const layOut = (whole: string, width: number, breaks: ReadonlySet<number>, slack: number): string[] =>
    fold(whole, breaks, (line, isFirst) => {
      const column = isFirst ? lead : margin;
      return column + widthOf(line) <= width + slack ? [line] : wrap(line, column, margin, width);
    });
  if (layOut(before.text, USUAL_WIDTH, new Set(), 0).join('\n') === old.join('\n'))
    return layOut(text, USUAL_WIDTH, new Set(), 0);

  const breaks = before.breaks.map(offsetsIn(before.text, text)).filter((offset) => offset !== null);
  const width = old.reduce((widest, line) => Math.max(widest, margin + widthOf(line)), USUAL_WIDTH);
  return layOut(text, before.breaks.length > 0 ? width : Number.POSITIVE_INFINITY, new Set(breaks), SLACK);
}

/** The text that lines stand for, and the offsets of the spaces that were breaks. */
function unfold(lines: readonly string[]): { text: string; breaks: number[] } {
  const breaks: number[] = [];
  let text = '';
  let previous: string | undefined;
  let blanks = 0;
  for (const line of lines) {
    if (line === '') {
      blanks++;
      continue;
    }
    if (previous !== undefined && !(FOLDABLE.test(previous) && FOLDABLE.test(line))) blanks++;
    const isBreak = previous !== undefined && blanks === 0;
    if (isBreak) breaks.push(text.length);
    text += (isBreak ? ' ' : '\n'.repeat(blanks)) + line;
    previous = line;
    blanks = 0;
  }
  return { text, breaks };
}

function fold(
  text: string,
  breaks: ReadonlySet<number>,
  fit: (line: string, isFirst: boolean) => string[],
): string[] {
  const lines: string[][] = [];
  let offset = 0;
  let wasFoldable = false;
  for (const paragraph of text.split('\n')) {
    const isFoldable = FOLDABLE.test(paragraph);
    if (isFoldable) {
      if (wasFoldable) lines.push(['']);
      const parts = paragraph.replace(BREAKABLE, (space, at) => (breaks.has(offset + at) ? '\n' : space));
      for (const part of parts.split('\n')) lines.push(fit(part, lines.length === 0));
    } else {
      lines.push([paragraph]);
    }
    if (paragraph !== '') wasFoldable = isFoldable;
    offset += paragraph.length + 1;
  }
  return lines.flat();
}

function wrap(line: string, firstColumn: number, margin: number, width: number): string[] {
  const lines: string[] = [];
  let column = firstColumn;
  for (const word of line.split(BREAKABLE)) {
    const size = widthOf(word);
    if (lines.length > 0 && column + 1 + size <= width) {
      lines[lines.length - 1] += ` ${word}`;
      column += 1 + size;
    } else {
      column = (lines.length === 0 ? firstColumn : margin) + size;
      lines.push(word);
    }
  }
  return lines;
}

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}
