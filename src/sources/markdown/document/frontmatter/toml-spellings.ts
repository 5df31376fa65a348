import { endOfLine, matchAt } from '../lines.ts';
import { MAX_TOKENS, tooLarge } from './limits.ts';
import { endOfTomlString } from './quoted.ts';

const NUMBER_OR_DATE = /\d{4}-\d\d-\d\d \d\d:[\w:.+-]+|[+-]?(?:\d[\w:.+-]*|inf\b|nan\b)/y;

/**
 * smol-toml forgets how a number or a date was spelled, so each is moved to `spellings` and replaced by
 * its position there. Knows just enough TOML to tell a value from a key, a string and a comment.
 */
export function withNumbersSetAside(source: string, spellings: string[]): string {
  const brackets: string[] = [];
  let expectsValue = false;
  let tokenCount = 0;
  let result = '';
  let copied = 0;
  for (let at = 0; at < source.length; at++) {
    const character = source.charAt(at);
    if ('=,.[{'.includes(character) && ++tokenCount > MAX_TOKENS) throw tooLarge(1);
    if (character === '#') {
      at = endOfLine(source, at);
    } else if (character === '"' || character === "'") {
      at = endOfTomlString(source, at) - 1;
      expectsValue = false;
    } else if (character === '=' || character === ',') {
      expectsValue = character === '=' || brackets.at(-1) === '[';
    } else if (character === ']' || character === '}') {
      brackets.pop();
      expectsValue = false;
    } else if (expectsValue && (character === '[' || character === '{')) {
      brackets.push(character);
      expectsValue = character === '[';
    } else if (expectsValue && character > ' ') {
      const token = matchAt(NUMBER_OR_DATE, source, at);
      expectsValue = false;
      if (token === '') continue;
      result += source.slice(copied, at) + String(spellings.push(token) - 1);
      copied = at + token.length;
      at = copied - 1;
    }
  }
  return result + source.slice(copied);
}
