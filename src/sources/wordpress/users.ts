import { createHash } from 'node:crypto';
import { type Expression, sql } from 'kysely';
import { firstRow, type Meta } from '../../model/meta.ts';
import { decodeSlug } from '../../model/slug.ts';
import { CREDENTIAL_KEYS, type User, type UserRef } from '../../model/user.ts';
import type { Named } from '../../util/text.ts';
import { type Context, groupBy, numbersIn, textsIn } from './context.ts';
import { showsRow, toMeta } from './post-parts.ts';
import { type DatabasePost, fromPosts, isVisible } from './posts.ts';
import { loadOptions, type Options } from './settings.ts';
import {
  all,
  any,
  type Condition,
  collated,
  hasSlug,
  isIn,
  MOST_IDS_SENT,
  not,
  rowCount,
  TRUE,
} from './sql/expressions.ts';
import { db, type Schema } from './sql/tables.ts';

const NAME: Expression<string> = collated(sql`u.display_name`);
/** Everyone sees these as fields of the user, exposed or not. */
const PROFILE_KEYS: readonly (string | null)[] = ['first_name', 'last_name', 'description'];

type UserRow = Schema['users'] & {
  meta_key: string | null;
  meta_value: string | null;
  /** In place of the email, for visitors. */
  email_hash?: string | null;
};

export async function loadAuthors(
  context: Context,
  posts: readonly DatabasePost[],
): Promise<(User | null)[]> {
  const users = await loadUsersWithIds(context, [...new Set(posts.map((post) => post.authorId))]);
  return posts.map((post) => users.get(post.authorId) ?? null);
}

/** Null for an ID that no user has. */
export async function loadUsersWithIds(
  context: Context,
  ids: readonly number[],
): Promise<Map<number, User | null>> {
  const users = new Map<number, User | null>(ids.map((id) => [id, null]));
  for (let start = 0; start < ids.length; start += MOST_IDS_SENT) {
    const some = ids.slice(start, start + MOST_IDS_SENT);
    for (const user of await loadUsers(context, isIn('u.ID', some), some.length))
      users.set(user.databaseId, user);
  }
  return users;
}

export async function findUsers(context: Context, refs: readonly UserRef[]): Promise<(User | null)[]> {
  const named = any([
    isIn('u.ID', numbersIn(refs)),
    hasSlug('u.user_nicename', textsIn(refs, 'slug').map(decodeSlug)),
  ]);
  const users = await loadUsers(context, all([named, isKnown(context)]), 2 * refs.length);
  return refs.map(
    ({ by, value }) =>
      users.find((user) =>
        by === 'number'
          ? user.databaseId === value
          : user.slug.toLowerCase() === decodeSlug(value).toLowerCase(),
      ) ?? null,
  );
}

export function listUsers(context: Context, after: Named | null, limit: number): Promise<User[]> {
  const isAfter: Condition = after ? sql`(${NAME}, u.ID) > (${after.name}, ${after.databaseId})` : TRUE;
  return loadUsers(context, all([isAfter, isKnown(context)]), limit);
}

/** Subscribers and customers are users too, so the public knows only those who have published. */
function isKnown(context: Context): Condition {
  if (context.viewer.audience === 'staff') return TRUE;
  return sql`exists ${fromPosts(context)
    .select('p.ID')
    .where(all([sql`p.post_author = u.ID`, isIn('p.post_type', context.types), isVisible(context)]))}`;
}

async function loadUsers(context: Context, condition: Condition, limit: number): Promise<User[]> {
  const { run, table, viewer } = context;
  const users = db
    .selectFrom(table('users as u'))
    .select(['u.ID', 'u.user_nicename', 'u.user_email', 'u.display_name'])
    .where(condition)
    .orderBy(NAME)
    .orderBy('u.ID')
    .limit(rowCount(limit));
  const options = await loadOptions(context);
  const hashOf = (email: string): string | null =>
    /^0?$/.test(options.show_avatars)
      ? null
      : createHash('md5').update(email.trim().toLowerCase()).digest('hex');
  const rows = await run(
    db
      .selectFrom(users.as('u'))
      // Credentials are not so much as fetched.
      .leftJoin(table('usermeta as m'), (join) =>
        join.onRef('m.user_id', '=', 'u.ID').on(not(isIn('m.meta_key', CREDENTIAL_KEYS))),
      )
      .selectAll('u')
      .select(['m.meta_key', 'm.meta_value'])
      .orderBy(NAME)
      .orderBy('u.ID')
      .orderBy('m.umeta_id')
      .$castTo<UserRow>(),
    {
      redact: (found) =>
        found.map((row) => ({
          ...row,
          user_email: '',
          email_hash: hashOf(row.user_email),
          ...(!PROFILE_KEYS.includes(row.meta_key) &&
            !showsRow(viewer, { kind: 'user', source: 'DATABASE' }, row) && {
              meta_key: null,
              meta_value: null,
            }),
        })),
    },
  );
  return [...groupBy(rows, (row) => row.ID)].map(([id, own]) => {
    const {
      user_nicename: slug,
      display_name: name,
      user_email: email,
      email_hash: hash = hashOf(email),
    } = own[0] as UserRow;
    const meta = toMeta(own);
    return {
      kind: 'user',
      source: 'DATABASE',
      hasGravatar: true,
      key: String(id),
      databaseId: id,
      slug: decodeSlug(slug),
      name,
      firstName: textOrNull(meta, 'first_name'),
      lastName: textOrNull(meta, 'last_name'),
      description: textOrNull(meta, 'description'),
      email: email || null,
      avatarUrl: hash && gravatarUrl(hash, options),
      meta,
    };
  });
}

function textOrNull(meta: Meta, key: string): string | null {
  const value = firstRow(meta, key);
  return typeof value === 'string' && value !== '' ? value : null;
}

function gravatarUrl(hash: string, options: Options): string {
  const fallback = /^(?:mystery.*|mm|)$/.test(options.avatar_default) ? 'mm' : options.avatar_default;
  const query = new URLSearchParams({
    s: '96',
    ...(fallback !== 'gravatar_default' && { d: fallback }),
    r: options.avatar_rating.toLowerCase() || 'g',
  });
  return `https://secure.gravatar.com/avatar/${hash}?${query}`;
}
