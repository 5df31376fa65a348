// Finds where a piece of JavaScript ends by its brackets and quotes, which is enough to skip it.

const STATEMENT_START =
  /import\s*(?:['"{*]|[\w$]+\s*(?:,|from\b)|type\s)|export\s*(?:[{*]|(?:const|let|var|function|class|async|default)\b)/y;
const COMMENT = /\{\s*\/\*.*?\*\/\s*\}/sy;
const COMPONENT_TAG_START = /<\/?(?:[A-Z][\w.]*(?=[\s/>])|(?=>))/y;
// A quote that follows a letter is an apostrophe in JSX text, and `://` is part of a URL there.
const STRING_OR_COMMENT =
  /"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|(?<!:)\/\/[^\n]*|\/\*.*?\*\//sy;
const BLANK_LINE_OR_END = /\n[ \t]*\n|$/y;

/** Where the `import` or `export` at `start` ends: as in MDX, at the first blank line outside brackets. */
export function endOfStatement(source: string, start: number): number | undefined {
  if (endOfMatch(STATEMENT_START, source, start) === undefined) return undefined;
  const isEnd = (position: number): boolean => endOfMatch(BLANK_LINE_OR_END, source, position) !== undefined;
  return findOutsideBrackets(source, start, isEnd);
}

/** Where the comment in braces, or the `<Component …>` or `</Component>`, at `start` ends. */
export function endOfCommentOrComponentTag(source: string, start: number): number | undefined {
  if (source[start] === '{') return endOfMatch(COMMENT, source, start);
  const afterName = endOfMatch(COMPONENT_TAG_START, source, start);
  if (afterName === undefined) return undefined;
  const bracket = findOutsideBrackets(source, afterName, (position) => /[<>]/.test(source[position] ?? ''));
  return bracket !== undefined && source[bracket] === '>' ? bracket + 1 : undefined;
}

function findOutsideBrackets(
  source: string,
  start: number,
  isWanted: (position: number) => boolean,
): number | undefined {
  let depth = 0;
  let position = start;
  while (position <= source.length) {
    if (depth <= 0 && isWanted(position)) return position;
    const character = source[position];
    if (character === '{' || character === '[' || character === '(') depth++;
    if (character === '}' || character === ']' || character === ')') depth--;
    position = endOfMatch(STRING_OR_COMMENT, source, position) ?? position + 1;
  }
  return undefined;
}

function endOfMatch(stickyPattern: RegExp, source: string, start: number): number | undefined {
  stickyPattern.lastIndex = start;
  return stickyPattern.test(source) ? stickyPattern.lastIndex : undefined;
}
