import { sql } from 'kysely';
import type { Meta } from '../../model/meta.ts';
import type { KeyHolder } from '../../model/node.ts';
import { type Body, type Media, PUBLISH } from '../../model/post.ts';
import type { Viewer } from '../../model/source.ts';
import { type Context, groupBy } from './context.ts';
import { fromStored } from './php/stored-value.ts';
import { type DatabasePost, fromPosts, hasNoPassword, isVisible, ownStatusOf } from './posts.ts';
import { loadOptions, type Options } from './settings.ts';
import { all, type Condition, exact, hasKey, isIn, TRUE } from './sql/expressions.ts';
import { db } from './sql/tables.ts';

export const THUMBNAIL_KEY = '_thumbnail_id';
export const IMAGE_KEYS: readonly string[] = ['_wp_attached_file', '_wp_attachment_image_alt'];

const IS_ATTACHMENT_PUBLIC: Condition = sql`(p.post_status = ${PUBLISH} or parent.ID is null or parent.ID = p.ID
  or ${ownStatusOf('parent')} = ${PUBLISH})`;

function isOneOf(column: string, posts: readonly DatabasePost[]): Condition {
  return isIn(
    column,
    posts.map((post) => post.databaseId),
  );
}

interface MetaRow {
  readonly meta_key: string | null;
  readonly meta_value: string | null;
}

export function showsRow(
  viewer: Viewer,
  holder: KeyHolder,
  { meta_key: key, meta_value: value }: MetaRow,
): boolean {
  // The first test spares decoding what is hidden anyway.
  return key !== null && viewer.canSeeKey(holder, key) && viewer.canSeeRow(holder, key, fromStored(value));
}

export function toMeta(rows: readonly MetaRow[]): Meta {
  const keyed = rows.filter((row) => row.meta_key !== null);
  return {
    keys: keyed.map((row) => row.meta_key ?? ''),
    values: keyed.map((row) => fromStored(row.meta_value)),
  };
}

export async function loadMeta(
  { run, table, viewer }: Context,
  posts: readonly DatabasePost[],
  keys?: readonly string[],
): Promise<Meta[]> {
  const byId = new Map(posts.map((post) => [post.databaseId, post]));
  const rows = await run(
    db
      .selectFrom(table('postmeta'))
      .select(['post_id', 'meta_key', 'meta_value'])
      .where(isOneOf('post_id', posts))
      .where(keys ? isIn(exact(sql`meta_key`), keys) : TRUE)
      .orderBy('post_id')
      .orderBy('meta_id'),
    {
      redact: (found) => found.filter((row) => showsRow(viewer, byId.get(row.post_id) as DatabasePost, row)),
    },
  );
  const byPost = groupBy(rows, (row) => row.post_id);
  return posts.map((post) => toMeta(byPost.get(post.databaseId) ?? []));
}

export async function loadBodies(context: Context, posts: readonly DatabasePost[]): Promise<(Body | null)[]> {
  const rows = await context.run(
    fromPosts(context)
      .select(['p.ID', 'p.post_content'])
      .where(isOneOf('p.ID', posts))
      // The post may be from the cache, and this text from after it was hidden.
      .where(context.viewer.audience === 'staff' ? TRUE : all([isVisible(context), hasNoPassword(context)])),
    // The stored text holds what rendering removes, such as comments.
    { staysLocal: true },
  );
  const texts = new Map(rows.map((row) => [row.ID, row.post_content]));
  return posts.map((post) => {
    const text = texts.get(post.databaseId);
    return text ? { format: 'wordpress', text } : null;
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
    .where(hasKey('m', THUMBNAIL_KEY))
    .orderBy('m.meta_id');
  const byPost = groupBy(await run(thumbnails), (row) => row.post_id);
  return loadMedia(
    context,
    posts.map((post) => Number(byPost.get(post.databaseId)?.[0]?.meta_value) || 0),
    TRUE,
  );
}

export function findMedia(context: Context, ids: readonly number[]): Promise<(Media | null)[]> {
  return loadMedia(context, ids, context.viewer.audience === 'staff' ? TRUE : IS_ATTACHMENT_PUBLIC);
}

/** Runs its statements even for no IDs, so that a page costs the same with or without images. */
async function loadMedia(
  context: Context,
  ids: readonly number[],
  isShown: Condition,
): Promise<(Media | null)[]> {
  const [options, rows] = await Promise.all([
    loadOptions(context),
    context.run(
      fromPosts(context)
        .leftJoin(context.table('postmeta as m'), (join) =>
          join.onRef('m.post_id', '=', 'p.ID').on(isIn('m.meta_key', IMAGE_KEYS)),
        )
        .leftJoin(context.table('posts as parent'), 'parent.ID', 'p.post_parent')
        .select(['p.ID', 'p.guid', 'm.meta_key', 'm.meta_value'])
        .where(isShown)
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
