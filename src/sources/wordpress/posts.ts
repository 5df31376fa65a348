import { type RawBuilder, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import { type Post, type PostDate, PUBLISH } from '../../model/post.ts';
import { decodeSlug } from '../../model/slug.ts';
import type { Context } from './context.ts';
import { all, type Condition, isAmongMany, isIn, not, TRUE } from './sql/expressions.ts';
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
  'post_name',
  'post_parent',
  'post_type',
] as const;

export type PostRow = Pick<Selectable<Schema['posts']>, (typeof COLUMNS)[number]> & {
  is_protected: number;
  status: string;
};
export type FromPosts<Row = object> = SelectQueryBuilder<Schema & { p: Schema['posts'] }, 'p', Row>;

/** What WordPress keeps for its own use, and lists under no status. */
const INTERNAL_STATUSES = ['auto-draft', 'inherit'];
/** WooCommerce leaves a variation published whatever becomes of its product. */
const VARIATION = 'product_variation';
export const NO_DATE = '0000-00-00 00:00:00';
/** Says only that the ID is taken. */
const HIDDEN_ROW: Omit<PostRow, 'ID'> = {
  post_author: 0,
  post_date: NO_DATE,
  post_date_gmt: NO_DATE,
  post_modified: NO_DATE,
  post_modified_gmt: NO_DATE,
  post_title: '',
  post_excerpt: '',
  post_name: '',
  post_parent: 0,
  post_type: '',
  status: '',
  is_protected: 0,
};

export function isInternal(status: string): boolean {
  return INTERNAL_STATUSES.includes(status);
}

/** The served types, and those whose rows decide something about a served post. */
export function relevantTypes({ types }: Pick<Context, 'types'>): string[] {
  return [...types, 'attachment', ...(types.includes(VARIATION) ? ['product'] : [])];
}

export async function findVariations(context: Context, productIds: readonly number[]): Promise<number[]> {
  if (productIds.length === 0 || !context.types.includes(VARIATION)) return [];
  const variations = fromPosts(context).select('p.ID').where('p.post_type', '=', VARIATION);
  return (await context.run(variations.where(isAmongMany('p.post_parent', productIds)))).map((row) => row.ID);
}

export function hiddenPost(id: number): DatabasePost {
  return toPost({ ...HIDDEN_ROW, ID: id });
}

/** Every query calls the posts table `p`. */
export function fromPosts({ table }: Context): FromPosts {
  return db.selectFrom(table('posts as p'));
}

/** A published post whose date has not come counts as `future`. */
export function ownStatusOf(alias: string): RawBuilder<string> {
  const [status, date] = [sql.ref(`${alias}.post_status`), sql.ref(`${alias}.post_date_gmt`)];
  return sql`if(${status} = ${PUBLISH} and ${date} > utc_timestamp(), 'future', ${status})`;
}

function ofProduct<Value>({ table }: Context, value: RawBuilder<Value>): RawBuilder<Value | null> {
  return sql`(select ${value} from ${sql.table(table('posts'))} as product where product.ID = p.post_parent)`;
}

/** A published variation has its product's status, and is a draft if it has no product. */
export function statusOf(context: Context): RawBuilder<string> {
  const own = ownStatusOf('p');
  if (!context.types.includes(VARIATION)) return own;
  const inherited = sql`coalesce(${ofProduct(context, ownStatusOf('product'))}, 'draft')`;
  return sql`if(p.post_type = ${VARIATION} and ${own} = ${PUBLISH}, ${inherited}, ${own})`;
}

/** By length, because the collation takes a password of spaces for an empty one. */
export function hasNoPassword(context: Context): Condition {
  const own: Condition = sql`length(p.post_password) = 0`;
  if (!context.types.includes(VARIATION)) return own;
  const inherited = sql`coalesce(${ofProduct(context, sql`length(product.post_password)`)}, 0)`;
  return all([own, sql`(p.post_type <> ${VARIATION} or ${inherited} = 0)`]);
}

/** Undefined is any status. */
export function hasStatus(context: Context, statuses: readonly string[] | undefined): Condition {
  if (!statuses) return not(isIn('p.post_status', INTERNAL_STATUSES));
  const mayBeStoredAsPublished = statuses.includes('future') || context.types.includes(VARIATION);
  const stored = new Set(mayBeStoredAsPublished ? [...statuses, PUBLISH] : statuses);
  // The first part adds nothing, but can use an index.
  return all([isIn('p.post_status', [...stored]), isIn(statusOf(context), statuses)]);
}

/** Whether the viewer may know of the post. */
export function isVisible(context: Context): Condition {
  return context.viewer.audience === 'staff' ? TRUE : hasStatus(context, [PUBLISH]);
}

/** Never the password itself. */
export function selectPosts(context: Context, query: FromPosts): FromPosts<PostRow> {
  return query
    .select(COLUMNS)
    .select([statusOf(context).as('status'), sql<number>`${not(hasNoPassword(context))}`.as('is_protected')]);
}

/** A post with a password keeps its date and author, which its permalink may need. */
export function redactPosts(rows: PostRow[]): PostRow[] {
  return rows.map((row) => {
    if (row.status !== PUBLISH) return { ...HIDDEN_ROW, ID: row.ID };
    return row.is_protected
      ? { ...row, post_excerpt: '', post_modified: NO_DATE, post_modified_gmt: NO_DATE }
      : row;
  });
}

export function toPost(row: PostRow): DatabasePost {
  return {
    kind: 'post',
    source: 'DATABASE',
    key: String(row.ID),
    databaseId: row.ID,
    type: row.post_type,
    slug: decodeSlug(row.post_name),
    status: row.status,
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
