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

export function endOfYamlString(text: string, start: number): number {
  let end = endOfQuoted(text, start);
  // Two single quotes stand for one.
  while (text[start] === "'" && text[end] === "'") end = endOfQuoted(text, end);
  return end;
}

export function endOfTomlString(text: string, start: number): number {
  const triple = text.charAt(start).repeat(3);
  if (!text.startsWith(triple, start)) return endOfQuoted(text, start);
  let end = endOfQuoted(text, start, triple);
  // The text of a multi-line string may end in quotes of its own.
  while (text[end] === text[start]) end++;
  return end;
}

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** PHP's `addslashes` writes `\'` inside double quotes, which YAML does not know. */
export function withoutEscapedApostrophes(yaml: string): string {
  return yaml.startsWith('"') && yaml.includes("\\'") ? yaml.replace(/(\\\\)|\\(')/g, '$1$2') : yaml;
}
