export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  // Two carriage returns come from a CRLF file that was converted to CRLF again.
  return text.split(/\r\r\n|\r\n?/).join('\n');
}

/** The line, counted from 1, that an offset lies on, whatever the line endings. */
export function lineAt(text: string, offset: number): number {
  const above = withLineFeeds(text.slice(0, offset));
  let line = 1;
  for (let at = above.indexOf('\n'); at !== -1; at = above.indexOf('\n', at + 1)) line++;
  return line;
}

/** The offset of the line feed that ends a line, or the text's length on the last line. */
export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end === -1 ? text.length : end;
}

/** What a sticky pattern matches at an offset; empty when it does not match. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}
