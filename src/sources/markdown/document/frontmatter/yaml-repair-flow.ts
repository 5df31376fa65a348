import { endOfLine, matchAt } from '../lines.ts';
import { MAX_TOKENS, tooLarge } from './limits.ts';
import { endOfYamlString, singleQuoted, withoutEscapedApostrophes } from './quoted.ts';

const SEPARATORS = /[\s,:]+/y;
const PLAIN = /[^\n,[\]{}]+?(?=:\s|[ \t]#|[\n,[\]{}]|$)/y;

/** Repairs the quoted string or the bracketed collection that starts at `start`, and says where it ends. */
export function repairFlow(
  source: string,
  start: number,
  warn: (message: string) => void,
): { text: string; end: number } {
  let text = '';
  let end = start;
  let depth = 0;
  let tokenCount = 0;
  do {
    if (++tokenCount > 2 * MAX_TOKENS) throw tooLarge(1);
    const token = tokenAt(source, end);
    end += token.length;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token.startsWith('@')) {
      warn('a value that starts with @ needs quotes; it was read as text');
      text += singleQuoted(token.trimEnd());
    } else {
      text += withoutEscapedApostrophes(token);
    }
  } while (depth > 0 && end < source.length);
  return { text, end };
}

function tokenAt(source: string, start: number): string {
  const first = source.charAt(start);
  if (first === '#') return source.slice(start, endOfLine(source, start));
  if (first === '"' || first === "'") return source.slice(start, endOfYamlString(source, start));
  return matchAt(SEPARATORS, source, start) || matchAt(PLAIN, source, start) || first;
}
