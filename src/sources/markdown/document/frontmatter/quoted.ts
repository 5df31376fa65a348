/**
 * The offset after the closing quote of the string that opens at `start`, or the text's length if it
 * never closes. A loop, because a pattern would overflow its stack on megabytes of text.
 */
export function endOfQuoted(text: string, start: number, mark: string = text.charAt(start)): number {
  const hasEscapes = mark.startsWith('"');
  for (let at = start + mark.length; at < text.length; at++) {
    if (hasEscapes && text[at] === '\\') at++;
    else if (text[at] === mark[0] && text.startsWith(mark, at)) return at + mark.length;
  }
  return text.length;
}
