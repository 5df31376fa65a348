import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { markdown, startSite } from './site.ts';

/** A post in words that suit every source. `meta` has each key's rows. */
export interface Seed {
  slug: string;
  type?: string;
  title?: string;
  status?: string;
  date?: string;
  modified?: string;
  author?: string;
  excerpt?: string;
  body?: string;
  tags?: string[];
  categories?: string[];
  meta?: Record<string, unknown[]>;
}

export type SeededSite = Awaited<ReturnType<typeof seedFiles>>;

/** Starts a site that holds these posts. The caller closes it. */
export type Seeder = (posts: Seed[], options?: object) => Promise<SeededSite>;

const pathOf = ({ slug, type = 'posts' }: Seed) => `${type}/${slug}.md`;

export function fileOf({ type: _, body, meta = {}, ...fields }: Seed): string {
  const entries = Object.entries(meta);
  const further = entries.filter(([, rows]) => rows.length > 1).map(([key, rows]) => [key, rows.slice(1)]);
  return markdown(
    {
      title: fields.slug,
      date: '2020-01-01 00:00:00',
      ...fields,
      ...Object.fromEntries(entries.map(([key, rows]) => [key, rows[0]])),
      ...(further.length > 0 && { meta_rows: Object.fromEntries(further) }),
    },
    body,
  );
}

export const filesOf = (posts: Seed[]) =>
  Object.fromEntries(posts.map((post) => [pathOf(post), fileOf(post)]));

export async function seedFiles(posts: Seed[], options = {}) {
  const site = await startSite(filesOf(posts), options);
  return {
    ...site,
    /** Adds or replaces a post behind the gateway's back. It shows soon, not at once. */
    put: async (post: Seed) => site.write(filesOf([post])),
    remove: async (post: Seed) => rmSync(join(site.folder, pathOf(post))),
  };
}

const PAGE = `query ($where: PostWhere, $first: Int, $after: String, $last: Int, $before: String, $offset: Int) {
  posts(where: $where, first: $first, after: $after, last: $last, before: $before, offset: $offset) {
    totalCount
    nodes { slug }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
}`;

export async function pageOf(site, args, token?) {
  const { totalCount, nodes, pageInfo } = (await site.data(PAGE, args, token)).posts;
  return { slugs: nodes.map((node) => node.slug), totalCount, ...pageInfo };
}

export async function slugsOf(site, where, token?) {
  return (await pageOf(site, { where, first: 1000 }, token)).slugs;
}

export async function pageErrors(site, args) {
  return (await site.run(PAGE, args)).errors;
}
