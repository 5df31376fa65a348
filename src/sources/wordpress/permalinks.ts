import { decodeSlug } from '../../model/slug.ts';
import type { Context } from './context.ts';
import type { DatabasePost } from './posts.ts';
import { loadOptions, type Options } from './settings.ts';
import { isIn } from './sql/expressions.ts';
import { db } from './sql/tables.ts';
import { loadTermRows, termsOfPosts } from './terms.ts';
import { loadAuthors } from './users.ts';

interface Branch {
  readonly slug: string;
  readonly parent: number;
}

type Tree = ReadonlyMap<number, Branch>;

export function frontPageId(options: Options): number {
  return options.show_on_front === 'page' ? Number(options.page_on_front) || 0 : 0;
}

/** Each post's permalink, without the site's address. */
export async function loadUris(context: Context, posts: readonly DatabasePost[]): Promise<string[]> {
  const [options, paths] = await Promise.all([loadOptions(context), loadPaths(context, posts)]);
  return paths.map((path, index) => (posts[index]?.databaseId === frontPageId(options) ? '/' : path));
}

/** Like `loadUris`, but the front page has the path that it would have as any other page. */
export async function loadPaths(context: Context, posts: readonly DatabasePost[]): Promise<string[]> {
  const options = await loadOptions(context);
  const structure = options.permalink_structure;
  const [ancestors, categories, authors] = await Promise.all([
    loadAncestors(context, structure === '' ? [] : posts),
    structure.includes('%category%') ? loadCategoryPaths(context, posts, options) : [],
    structure.includes('%author%') ? loadAuthors(context, posts) : [],
  ]);

  return posts.map((post, index) => {
    const { type, slug, databaseId, status } = post;
    if (structure === '' || slug === '' || (status !== 'publish' && status !== 'private'))
      return plainLink(post);

    if (type !== 'post') {
      const front =
        type === 'page'
          ? (/^\/index\.php\//.exec(structure)?.[0] ?? '/')
          : `${structure.replace(/[^/]*%.*/, '')}${context.model.types.get(type)?.slug ?? type}/`;
      const parents = pathOf(ancestors, post.parentId ?? 0, databaseId);
      return `${front}${parents && `${parents}/`}${slug}${structure.endsWith('/') ? '/' : ''}`;
    }
    const [year, monthnum, day, hour, minute, second] = (post.date?.local ?? '0000-00-00T00:00:00').split(
      /\D/,
    );
    const tags = {
      year,
      monthnum,
      day,
      hour,
      minute,
      second,
      postname: slug,
      post_id: databaseId,
      category: categories[index],
      author: authors[index]?.slug,
    };
    return structure.replace(/%(\w+)%/g, (tag, name: keyof typeof tags) =>
      Object.hasOwn(tags, name) ? String(tags[name] ?? '') : tag,
    );
  });
}

function plainLink({ type, databaseId }: DatabasePost): string {
  if (type === 'page') return `/?page_id=${databaseId}`;
  return type === 'post' ? `/?p=${databaseId}` : `/?post_type=${type}&p=${databaseId}`;
}

/** Stops at a cycle, which a damaged table can have. */
function pathOf(tree: Tree, leaf: number, child: number = 0): string {
  const slugs = new Map([[child, '']]);
  for (
    let id = leaf, branch = tree.get(id);
    branch && !slugs.has(id);
    id = branch.parent, branch = tree.get(id)
  )
    slugs.set(id, decodeSlug(branch.slug));
  return [...slugs.values()].filter(Boolean).reverse().join('/');
}

async function loadAncestors({ run, table }: Context, posts: readonly DatabasePost[]): Promise<Tree> {
  const nested = posts.filter((post) => post.type !== 'post');
  if (nested.length === 0) return new Map();
  const columns = ['a.ID as id', 'a.post_name as slug', 'a.post_parent as parent'] as const;
  const rows = await run(
    db
      .withRecursive('ancestors(id, slug, parent)', (inner) =>
        inner
          .selectFrom(table('posts as a'))
          .select(columns)
          .where(isIn('a.ID', [...new Set(nested.map((post) => post.parentId ?? 0))]))
          .union(
            inner
              .selectFrom(table('posts as a'))
              .innerJoin('ancestors', 'ancestors.parent', 'a.ID')
              .select(columns),
          ),
      )
      .selectFrom('ancestors')
      .selectAll(),
  );
  return new Map(rows.map((row) => [row.id, row]));
}

/** WordPress picks the category with the lowest ID, or else the default one. */
async function loadCategoryPaths(
  context: Context,
  posts: readonly DatabasePost[],
  options: Options,
): Promise<string[]> {
  const [rows, terms] = await Promise.all([loadTermRows(context, 'category'), termsOfPosts(context, posts)]);
  const tree: Tree = new Map(rows.map((row) => [row.term_id, row]));
  return terms.map((own) => {
    const ids = own.filter((term) => term.taxonomy === 'category').map((term) => term.databaseId);
    return pathOf(tree, ids.length > 0 ? Math.min(...ids) : Number(options.default_category));
  });
}
