import { startsWithValidDay } from './scalars.ts';

/** postmeta reads these as text. Other parsers read each as a type of its own, such as a date. */
const TYPES: readonly ((text: string) => boolean)[] = [
  (text) => TIMESTAMP.test(text) && startsWithValidDay(text),
  ...[
    /^(?:yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/,
    /^[1-9]\d*(?::[0-5]?\d)+$/,
    /^0\d(?::[0-5]\d)+$/,
    /^0[0-7]+$/,
    /^0x[\da-fA-F]+$/,
  ].map((pattern) => (text: string) => pattern.test(text)),
];

const TIMESTAMP =
  /^\d{4}-\d\d-\d\d(?:[Tt ](?:[01]?\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?: ?(?:Z|[+-](?:[01]?\d|2[0-3])(?::?[0-5]\d)?))?)?$/;

/** All that YAML 1.1, YAML 1.2, Ruby or Go may take for something other than text. Ruby allows `1,000`. */
const NOT_TEXT: readonly RegExp[] = [
  /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[+-]?\.(?:inf|nan))$/i,
  /^[+-]?(?:[\d_][\d_,]*)?(?:\.[\d_]*)?(?:e[+-]?[\d_]+)?$/i,
  /^[+-]?0_*[box][+-]?[\da-f_,]*$/i,
  /^[+-]?\d[\d_,]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/,
  /^-?\d{4}-\d\d?-\d\d?(?:(?:t|\s+)\d\d?:\d\d?:\d\d?(?:[.,]\d*)?\s*(?:z|[+-][\d:]+)?)?$/i,
];

/** What would begin other syntax, end the value early, or be trimmed. */
const SYNTAX = /^(?:[\s?:,[\]{}#&*!|>'"%@`]|-(?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$|\t/;

/** Whether text can take an unquoted value's place, and be text to every reader or the type that was there. */
export function staysPlain(old: string, text: string, isInBrackets: boolean): boolean {
  if (SYNTAX.test(text)) return false;
  // Older parsers stop at a colon or a question mark in brackets.
  const isNewMark = (mark: string): boolean => text.includes(mark) && !old.includes(mark);
  if (isInBrackets && (/[,[\]{}]/.test(text) || isNewMark(':') || isNewMark('?'))) return false;
  return !NOT_TEXT.some((pattern) => pattern.test(text)) || TYPES.some((is) => is(old) && is(text));
}
