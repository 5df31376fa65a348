import { sql } from 'kysely';
import type { Meta } from '../../model/meta.ts';
import { type Body, type Media, PUBLISH } from '../../model/post.ts';
import { type Context, groupBy } from './context.ts';
import { fromStored } from './php/stored-value.ts';
import { type DatabasePost, fromPosts, HAS_NO_PASSWORD } from './posts.ts';
import { loadOptions, type Options } from './settings.ts';
import { type Condition, exact, hasKey, isIn, not, TRUE } from './sql/expressions.ts';
import { db } from './sql/tables.ts';

const ATTACHMENT_STATUS = sql<string>`case
  when p.post_status = ${PUBLISH} or parent.ID is null or parent.ID = p.ID then ${PUBLISH}
  when parent.post_status = ${PUBLISH} and parent.post_date_gmt > utc_timestamp() then 'future'
  else parent.post_status end`;

function isOneOf(column: string, posts: readonly DatabasePost[]): Condition {
  return isIn(
    column,
    posts.map((post) => post.databaseId),
  );
}

export function toMeta(rows: readonly { meta_key: string | null; meta_value: string | null }[]): Meta {
  const keyed = rows.filter((row) => row.meta_key !== null);
  return {
    keys: keyed.map((row) => row.meta_key ?? ''),
    values: keyed.map((row) => fromStored(row.meta_value)),
  };
}

export async function loadMeta(
  { run, table }: Context,
  posts: readonly DatabasePost[],
  keys?: readonly string[],
): Promise<Meta[]> {
  const rows = await run(
    db
      .selectFrom(table('postmeta'))
      .select(['post_id', 'meta_key', 'meta_value'])
      .where(isOneOf('post_id', posts))
      .where(keys ? isIn(exact(sql`meta_key`), keys) : TRUE)
      .orderBy('post_id')
      .orderBy('meta_id'),
  );
  const byPost = groupBy(rows, (row) => row.post_id);
  return posts.map((post) => toMeta(byPost.get(post.databaseId) ?? []));
}

export async function loadBodies(context: Context, posts: readonly DatabasePost[]): Promise<(Body | null)[]> {
  const rows = await context.run(
    fromPosts(context)
      .select([
        'p.ID',
        'p.post_content',
        'p.post_status',
        sql<number>`${not(HAS_NO_PASSWORD)}`.as('is_protected'),
      ])
      .where(isOneOf('p.ID', posts)),
  );
  const byId = new Map(rows.map((row) => [row.ID, row]));
  return posts.map((post) => {
    const row = byId.get(post.databaseId);
    // The post may be from the cache, and this text from after it was hidden.
    const isHiddenSince =
      (post.status === 'publish' && row?.post_status !== 'publish') ||
      (row?.is_protected && !post.hasPassword);
    return row?.post_content && !isHiddenSince ? { format: 'wordpress', text: row.post_content } : null;
  });
}

/** As in a theme, a featured image goes with the post that features it, wherever it was uploaded. */
export async function loadImages(
  context: Context,
  posts: readonly DatabasePost[],
): Promise<(Media | null)[]> {
  const { run, table } = context;
  const thumbnails = db
    .selectFrom(table('postmeta as m'))
    .select(['m.post_id', 'm.meta_value'])
    .where(isOneOf('m.post_id', posts))
    .where(hasKey('m', '_thumbnail_id'))
    .orderBy('m.meta_id');
  const byPost = groupBy(await run(thumbnails), (row) => row.post_id);
  return findMedia(
    context,
    posts.map((post) => Number(byPost.get(post.databaseId)?.[0]?.meta_value) || 0),
  );
}

/** Runs its statements even for no IDs, so that a page costs the same with or without images. */
export async function findMedia(context: Context, ids: readonly number[]): Promise<(Media | null)[]> {
  const [options, rows] = await Promise.all([
    loadOptions(context),
    context.run(
      fromPosts(context)
        .leftJoin(context.table('postmeta as m'), (join) =>
          join
            .onRef('m.post_id', '=', 'p.ID')
            .on(isIn('m.meta_key', ['_wp_attached_file', '_wp_attachment_image_alt'])),
        )
        .leftJoin(context.table('posts as parent'), 'parent.ID', 'p.post_parent')
        .select(['p.ID', 'p.guid', 'm.meta_key', 'm.meta_value', ATTACHMENT_STATUS.as('status')])
        .where(isIn('p.ID', [...new Set(ids)]))
        .where('p.post_type', '=', 'attachment')
        .where(isIn('p.post_status', ['inherit', 'publish']))
        .orderBy('m.meta_id'),
    ),
  ]);
  const byId = groupBy(rows, (row) => row.ID);
  return ids.map((id) => {
    const own = byId.get(id);
    if (!own?.[0]) return null;
    const stored = (key: string): string => own.find((row) => row.meta_key === key)?.meta_value ?? '';
    return {
      databaseId: id,
      url: uploadUrl(stored('_wp_attached_file'), options) ?? own[0].guid,
      status: own[0].status,
      alt: stored('_wp_attachment_image_alt'),
    };
  });
}

function uploadUrl(
  file: string,
  { siteurl, upload_path: path, upload_url_path: address }: Options,
): string | null {
  if (file === '' || /^https?:\/\//.test(file)) return file || null;
  const base = address || `${siteurl}/${path === '' || path.startsWith('/') ? 'wp-content/uploads' : path}`;
  return `${base.replace(/\/$/, '')}/${file.replace(/^.*wp-content\/uploads\//, '')}`;
}
