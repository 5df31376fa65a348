import { LRUCache } from 'lru-cache';
import { narrowNumber } from '../../model/ids.ts';
import { firstRow, NO_META } from '../../model/meta.ts';
import { slugify } from '../../model/slug.ts';
import type { User } from '../../model/user.ts';
import { getOrSet } from '../../util/get-or-set.ts';
import type { Byline, Profile } from './document/types.ts';
import { withoutExtension } from './layout.ts';

const USER_KEY_PREFIX = 'file/';

export interface FileProfile extends Profile {
  readonly path: string;
  readonly login: string;
  readonly slug: string;
}

/** Thousands of posts name the same few authors, and share one object for each. */
const shared = new LRUCache<string, User>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: (_, key) => 400 + 6 * key.length,
});

function bareUser(slug: string, name: string, email: string | null): User {
  return {
    kind: 'user',
    source: 'FILE',
    key: USER_KEY_PREFIX + slug,
    databaseId: narrowNumber(slug),
    slug,
    name,
    firstName: null,
    lastName: null,
    description: null,
    email,
    avatarUrl: null,
    meta: NO_META,
  };
}

/** The user as a post names them, before their profile is taken into account. */
export function authorOf(byline: Byline): User {
  const label = JSON.stringify([byline.name, byline.login, byline.email]);
  return getOrSet(shared, label, () =>
    bareUser(slugify(byline.login ?? byline.name), byline.name, byline.email),
  );
}

export function toFileProfile(profile: Profile, path: string): FileProfile {
  const login = withoutExtension(path.slice(path.indexOf('/') + 1))
    .replace(/\/_?index$/i, '')
    .normalize('NFC');
  return { ...profile, path, login, slug: slugify(login) };
}

export function withProfile(profile: FileProfile, author: User | null): User {
  const text = (key: string): string | null => {
    const value = firstRow(profile.meta, key);
    return typeof value === 'string' && value !== '' ? value : null;
  };
  return {
    ...bareUser(
      profile.slug,
      profile.name ?? author?.name ?? profile.login,
      profile.email ?? author?.email ?? null,
    ),
    firstName: text('first_name'),
    lastName: text('last_name'),
    description: profile.description,
    avatarUrl: text('avatar'),
    meta: profile.meta,
  };
}
