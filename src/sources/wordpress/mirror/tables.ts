/** What the mirror reads again as one. */
export type Subject = 'options' | 'terms' | 'posts' | 'users';

export const SUBJECTS: readonly Subject[] = ['options', 'terms', 'posts', 'users'];

/** The tables that the mirror follows, each with the column that says what a row is about. */
export const FOLLOWED = {
  posts: { subject: 'posts', column: 'ID' },
  postmeta: { subject: 'posts', column: 'post_id' },
  term_relationships: { subject: 'posts', column: 'object_id' },
  terms: { subject: 'terms', column: 'term_id' },
  term_taxonomy: { subject: 'terms', column: 'term_id' },
  users: { subject: 'users', column: 'ID' },
  usermeta: { subject: 'users', column: 'user_id' },
  options: { subject: 'options', column: 'option_name' },
} as const satisfies Record<string, { subject: Subject; column: string }>;

export type Followed = (typeof FOLLOWED)[keyof typeof FOLLOWED];

/** By each table's real name, in lower case, since a server may store names that way. */
export function followedTables(prefix: string): Map<string, Followed> {
  return new Map(
    Object.entries(FOLLOWED).map(([name, followed]) => [`${prefix}${name}`.toLowerCase(), followed]),
  );
}
