import { mapValues } from '../../../../util/json.ts';
import { isRawList, isRawObject, type RawValue } from '../frontmatter/raw-value.ts';

const PART = String.raw`[^\s<>()[\]@,;:"/]`;
/** Starts only where a word does, which keeps the search linear and spares handles such as `@sam@host.social`. */
const ADDRESS = String.raw`(?<!${PART}|@)(${PART}+@${PART}+\.${PART}+)`;
const EMAIL = new RegExp(String.raw` ?[<([]?(?:mailto:)?${ADDRESS}[>)\]]?`, 'g');
const BRACKETED_EMAIL = /<([^\s<>@]+@[^\s<>@]+)>/g;
const EMAIL_KEY = /e[_-]?mail|^mail$/i;
const AUTHOR_KEY = /^authors?$/i;

/** Splits `Sam <sam@example.com>` and `sam@example.com (Sam)` into the address and the rest. */
export function splitEmail(text: string): { rest: string; email: string | null } {
  if (!text.includes('@')) return { rest: text, email: null };
  let email: string | null = null;
  const remove = (_: string, address: string): string => {
    email ??= address;
    return '';
  };
  const rest = text.replace(EMAIL, remove).replace(BRACKETED_EMAIL, remove).trim();
  return email === null
    ? { rest: text, email }
    : { rest: rest.replace(/^\((.*)\)$|^"(.*)"$/, '$1$2'), email };
}

/** A meta value without the addresses under any `author` or `authors` key, its own key included. */
export function withoutAuthorEmails(value: RawValue, key: string): RawValue {
  if (AUTHOR_KEY.test(key)) return withoutEmails(value);
  if (isRawList(value)) return value.map((item) => withoutAuthorEmails(item, ''));
  return isRawObject(value) ? mapValues(value, withoutAuthorEmails) : value;
}

function withoutEmails(value: RawValue): RawValue {
  if (typeof value === 'string') return publicName(value);
  if (isRawList(value)) return value.map(withoutEmails);
  if (!isRawObject(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !EMAIL_KEY.test(key));
  return Object.fromEntries(entries.map(([key, item]) => [publicName(key), withoutEmails(item)]));
}

/** The text without its addresses. Someone known only by an address goes by the part before the `@`. */
export function publicName(text: string): string {
  const { rest, email } = splitEmail(text);
  return rest === '' && email !== null ? email.slice(0, email.indexOf('@')) : rest;
}
