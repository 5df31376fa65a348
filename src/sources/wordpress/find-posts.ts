import type { PostRef } from '../../model/post.ts';
import { decodeSlug, normalizeUri } from '../../model/slug.ts';
import type { Overrides } from '../../model/source.ts';
import { compareExact } from '../../util/text.ts';
import { type Context, groupBy, numbersIn, textsIn } from './context.ts';
import { frontPageId, loadPaths } from './permalinks.ts';
import {
  type DatabasePost,
  fromPosts,
  hasStatus,
  isVisible,
  redactPosts,
  selectPosts,
  toPost,
} from './posts.ts';
import { loadOptions } from './settings.ts';
import { any, hasSlug, isIn } from './sql/expressions.ts';

const PLAIN_LINK = /[?&](?:p|page_id)=(\d{1,15})(?:[&#]|\/?$)/;
/** Bounds the time that matching a path against the structure can take. */
const LONGEST_PATH = 1000;
const TAG_PATTERNS: Readonly<Record<string, string>> = {
  '%postname%': '([^/]+)',
  '%post_id%': String.raw`(\d+)`,
  '%category%': '.+?',
  '%author%': '[^/]+?',
};

export async function findPosts(
  context: Context,
  refs: readonly PostRef[],
  overrides: Overrides | undefined,
): Promise<DatabasePost[][]> {
  const uris = textsIn(refs, 'uri');
  const options = uris.length > 0 ? await loadOptions(context) : undefined;
  const frontPage = options ? frontPageId(options) : 0;
  const words = uris.flatMap((uri) => wordsIn(uri, options?.permalink_structure ?? ''));
  const numbers = numbersIn(refs);
  const ids = [
    ...(frontPage ? [frontPage] : []),
    ...words.filter((word) => /^\d{1,15}$/.test(word)).map(Number),
  ];
  const slugs = [...textsIn(refs, 'slug').map(decodeSlug), ...words];

  const rows = await context.run(
    selectPosts(context, fromPosts(context))
      .where(isIn('p.post_type', context.types))
      .where(hasStatus(context, undefined))
      .where(any([isIn('p.ID', [...numbers, ...ids]), hasSlug('p.post_name', slugs)]))
      // A number that a hidden post has must not be taken for a file's.
      .where(any([isVisible(context), isIn('p.ID', numbers)])),
    { redact: redactPosts },
  );
  const posts = rows.map(toPost).sort(comparePrecedence);
  const links = uris.length > 0 ? await loadPaths(context, posts) : [];
  const byId = groupBy(posts, (post) => post.databaseId);
  const bySlug = groupBy(posts, (post) => post.slug.toLowerCase());

  return refs.map(({ by, value }) => {
    if (by === 'number') return byId.get(value) ?? [];
    if (by === 'slug')
      return (bySlug.get(decodeSlug(value).toLowerCase()) ?? []).filter(
        (post) => post.slug !== '' && !overrides?.hides(post.type, post.slug),
      );
    if (by === 'key') return [];
    const plainId = PLAIN_LINK.exec(value)?.[1];
    if (plainId) return byId.get(Number(plainId)) ?? [];
    const path = pathIn(value).toLowerCase();
    if (path === '/') return byId.get(frontPage) ?? [];
    return posts.filter((_, index) => pathIn(links[index] ?? '').toLowerCase() === path);
  });
}

function pathIn(uri: string): string {
  return normalizeUri(uri.split(/[?#]/, 1)[0] ?? '');
}

/** What in a URI could be a slug or an ID: a page's last segment, or where the structure puts a post's. */
function wordsIn(uri: string, structure: string): string[] {
  const plainId = PLAIN_LINK.exec(uri)?.[1];
  if (plainId) return [plainId];
  const path = pathIn(uri);
  const pattern = `/${structure}/`
    .replace(/\/+/g, '/')
    .replace(/%\w+%|[$()*+.?[\\\]^{|}]/g, (part) =>
      part.length === 1 ? `\\${part}` : (TAG_PATTERNS[part] ?? String.raw`\d{2,4}`),
    );
  const captured = path.length <= LONGEST_PATH ? new RegExp(`^${pattern}$`, 'i').exec(path)?.slice(1) : [];
  return [...path.split('/').slice(-2, -1), ...(captured ?? [])].filter(Boolean);
}

/** A slug means a post before a page, and then the oldest. */
export function comparePrecedence(a: DatabasePost, b: DatabasePost): number {
  return (
    Number(b.type === 'post') - Number(a.type === 'post') ||
    compareExact(a.date?.local ?? '~', b.date?.local ?? '~') ||
    a.databaseId - b.databaseId
  );
}
