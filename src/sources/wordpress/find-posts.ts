import type { Shadow } from '../../model/content-source.ts';
import type { PostRef } from '../../model/post.ts';
import { decodeSlug, normalizeUri } from '../../model/slug.ts';
import { compareExact } from '../../model/text.ts';
import { type Context, groupBy, numbersIn, textsIn } from './context.ts';
import { frontPageId, loadUris } from './permalinks.ts';
import { type DatabasePost, fromPosts, hasStatus, selectPosts, toPost } from './posts.ts';
import { loadOptions } from './settings.ts';
import { any, hasSlug, isIn } from './sql/expressions.ts';

const PLAIN_LINK = /[?&](?:p|page_id)=(\d{1,15})(?:&|\/?$)/;
/** Whichever permalink structure is in use, a post's slug or ID is among the last of these. */
const MOST_SEGMENTS = 8;

export async function findPosts(
  context: Context,
  refs: readonly PostRef[],
  shadow: Shadow | undefined,
): Promise<DatabasePost[][]> {
  const uris = textsIn(refs, 'uri').map(normalizeUri);
  const words = uris.flatMap((uri) => uri.split('/').slice(-MOST_SEGMENTS)).flatMap(wordsIn);
  const frontPage = uris.includes('/') ? [frontPageId(await loadOptions(context))] : [];
  const ids = [
    ...numbersIn(refs),
    ...frontPage,
    ...words.filter((word) => /^\d{1,15}$/.test(word)).map(Number),
  ];
  const slugs = [...textsIn(refs, 'slug').map(decodeSlug), ...words];

  const rows = await context.run(
    selectPosts(fromPosts(context))
      .where(isIn('p.post_type', context.types))
      .where(hasStatus(undefined))
      .where(any([isIn('p.ID', ids), hasSlug('p.post_name', slugs)])),
  );
  const posts = rows.map(toPost).sort(compareClaims);
  const links = uris.length > 0 ? await loadUris(context, posts) : [];
  const byId = groupBy(posts, (post) => post.databaseId);
  const bySlug = groupBy(posts, (post) => post.slug.toLowerCase());

  return refs.map(({ by, value }) => {
    if (by === 'number') return byId.get(value) ?? [];
    if (by === 'slug')
      return (bySlug.get(decodeSlug(value).toLowerCase()) ?? []).filter(
        (post) => post.slug !== '' && !shadow?.hides(post.type, post.slug),
      );
    if (by === 'key') return [];
    const plainId = PLAIN_LINK.exec(value)?.[1];
    if (plainId) return byId.get(Number(plainId)) ?? [];
    return posts.filter(
      (_, index) => normalizeUri(links[index] ?? '').toLowerCase() === normalizeUri(value).toLowerCase(),
    );
  });
}

/** What in a segment such as `12-hello.html` could be a slug or an ID. */
function wordsIn(segment: string): string[] {
  const bare = segment.replace(/\.\w+$/, '');
  return [
    ...new Set([
      segment,
      bare,
      bare.replace(/^\d+[-_]/, ''),
      bare.replace(/[-_]\d+$/, ''),
      ...(bare.match(/\d+/g)?.slice(0, 4) ?? []),
    ]),
  ];
}

/** A slug means a post before a page, and then the oldest. */
function compareClaims(a: DatabasePost, b: DatabasePost): number {
  return (
    Number(b.type === 'post') - Number(a.type === 'post') ||
    compareExact(a.date?.local ?? '~', b.date?.local ?? '~') ||
    a.databaseId - b.databaseId
  );
}
