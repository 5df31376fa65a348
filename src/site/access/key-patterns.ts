/** Keys named by `--expose`. A `*` stands for any text, but never for a key's leading underscore. */
export function keyMatcher(patterns: readonly string[]): (key: string) => boolean {
  const exact = new Set(patterns.filter((pattern) => !pattern.includes('*')));
  const wild = patterns.filter((pattern) => pattern.includes('*')).map((pattern) => pattern.split('*'));
  return (key) => exact.has(key) || wild.some((parts) => matchesParts(key, parts));
}

function matchesParts(key: string, parts: readonly string[]): boolean {
  const head = parts[0] ?? '';
  const tail = parts.at(-1) ?? '';
  if (!key.startsWith(head) || !key.endsWith(tail) || (head === '' && key.startsWith('_'))) return false;
  let position = head.length;
  for (const part of parts.slice(1, -1)) {
    const found = key.indexOf(part, position);
    if (found === -1) return false;
    position = found + part.length;
  }
  return position <= key.length - tail.length;
}
