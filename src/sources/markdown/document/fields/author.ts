import {
  isFalse,
  isRawList,
  isRawObject,
  type RawObject,
  type RawValue,
  textOf,
} from '../frontmatter/raw-value.ts';
import type { Byline } from '../types.ts';
import { publicName, splitEmail } from './emails.ts';
import type { Fields } from './fields.ts';
import { textInside } from './text.ts';

/** A post has one author, as in WordPress: of a list, the first. */
export function readAuthor(fields: Fields): Byline | null {
  const byline = fields.find(
    ['author', 'authors'],
    (field) =>
      bylineOf(field.value) ?? fields.ignore(field, 'a name, a list of names or an object with a name'),
  );
  return byline ?? null;
}

function bylineOf(value: RawValue): Byline | undefined {
  if (isRawList(value)) return value.map(bylineOf).find((byline) => byline !== undefined);
  if (isRawObject(value)) return bylineOfObject(value);
  const text = isFalse(value) ? '' : textOf(value)?.trim();
  return text ? { name: publicName(text), login: null, email: splitEmail(text).email } : undefined;
}

function bylineOfObject(author: RawObject): Byline | undefined {
  const login = textInside(author, ['login', 'userlogin', 'username', 'slug']);
  const email = textInside(author, ['email', 'useremail', 'mail']);
  const fullName = [textInside(author, ['firstname']), textInside(author, ['lastname'])].join(' ').trim();
  const name =
    textInside(author, ['displayname', 'name', 'fullname', 'nickname', 'title']) ??
    (fullName || login || email?.split('@')[0]);
  if (!name) return undefined;
  return {
    name: publicName(name),
    login: login === null ? null : publicName(login),
    email: email ?? splitEmail(name).email,
  };
}
