import { type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import { type Post, type PostDate, PUBLISH } from '../../model/post.ts';
import { decodeSlug } from '../../model/slug.ts';
import type { Context } from './context.ts';
import { all, any, type Condition, isIn, not } from './sql/expressions.ts';
import { db, type Schema } from './sql/tables.ts';

export interface DatabasePost extends Post {
  readonly authorId: number;
}

const COLUMNS = [
  'ID',
  'post_author',
  'post_date',
  'post_date_gmt',
  'post_modified',
  'post_modified_gmt',
  'post_title',
  'post_excerpt',
  'post_status',
  'post_name',
  'post_parent',
  'post_type',
] as const;

export type PostRow = Pick<Selectable<Schema['posts']>, (typeof COLUMNS)[number]> & {
  is_protected: number;
  is_due: number;
};
export type FromPosts<Row = object> = SelectQueryBuilder<Schema & { p: Schema['posts'] }, 'p', Row>;

const IS_DUE: Condition = sql`p.post_date_gmt <= utc_timestamp()`;
/** What WordPress keeps for its own use, and lists under no status. */
const INTERNAL_STATUSES = ['auto-draft', 'inherit'];

export const IS_PUBLISHED: Condition = all([sql`p.post_status = ${PUBLISH}`, IS_DUE]);
/** By length, because the collation takes a password of spaces for an empty one. */
export const HAS_NO_PASSWORD: Condition = sql`length(p.post_password) = 0`;

/** Every query calls the posts table `p`. */
export function fromPosts({ table }: Context): FromPosts {
  return db.selectFrom(table('posts as p'));
}

/** Never the password itself, since rows are cached. */
export function selectPosts(query: FromPosts): FromPosts<PostRow> {
  return query
    .select(COLUMNS)
    .select([sql<number>`${not(HAS_NO_PASSWORD)}`.as('is_protected'), sql<number>`${IS_DUE}`.as('is_due')]);
}

/** Undefined is any status. A published post whose date has not come counts as `future`. */
export function hasStatus(statuses: readonly string[] | undefined): Condition {
  if (!statuses) return not(isIn('p.post_status', INTERNAL_STATUSES));
  return any(
    statuses.map((status) => {
      if (status === PUBLISH) return IS_PUBLISHED;
      const isStored: Condition = sql`p.post_status = ${status}`;
      return status === 'future'
        ? any([isStored, all([sql`p.post_status = ${PUBLISH}`, not(IS_DUE)])])
        : isStored;
    }),
  );
}

export function toPost(row: PostRow): DatabasePost {
  return {
    source: 'DATABASE',
    key: String(row.ID),
    databaseId: row.ID,
    type: row.post_type,
    slug: decodeSlug(row.post_name),
    status: row.post_status === PUBLISH && !row.is_due ? 'future' : row.post_status,
    title: row.post_title || null,
    excerpt: row.post_excerpt || null,
    date: dateOf(row.post_date, row.post_date_gmt),
    modified: dateOf(row.post_modified, row.post_modified_gmt),
    parentId: row.post_parent || null,
    sourcePath: null,
    hasPassword: Boolean(row.is_protected),
    authorId: row.post_author,
  };
}

function dateOf(local: string, gmt: string): PostDate | null {
  const spell = (stored: string): string | null =>
    stored.startsWith('0000') ? null : stored.replace(' ', 'T');
  const spelled = spell(local);
  return spelled === null ? null : { local: spelled, gmt: spell(gmt) };
}
