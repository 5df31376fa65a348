import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { resolveConfig } from '../../../src/config/resolve.ts';
import { openSources } from '../../../src/open-sources.ts';
import { prepare } from '../../../src/setup.ts';
import { READ_TOKEN } from '../../support/site.ts';

/** All that a manifest can say about a post. */
export const LISTED_FIELDS = `id databaseId uri slug postType status title date dateGmt modified modifiedGmt allMeta
  excerpt(format: RAW) author { node { id name slug } } featuredImage { node { sourceUrl altText } }
  categories(first: 1000) { nodes { name slug } } tags(first: 1000) { nodes { name slug } }`;

/** These fields of every post that the read token sees, by path. */
export async function postsByPath(site, fields) {
  const posts = {};
  let page = { hasNextPage: true, endCursor: null };
  while (page.hasNextPage) {
    const data = await site.data(
      `query ($after: String) { posts(first: 1000, after: $after, where: { postType: "any", status: ANY }) {
        pageInfo { hasNextPage endCursor } nodes { sourcePath ${fields} } } }`,
      { after: page.endCursor },
      READ_TOKEN,
    );
    for (const { sourcePath, ...post } of data.posts.nodes) posts[sourcePath] = post;
    page = data.posts.pageInfo;
  }
  return posts;
}

/** One field of every post, by path. */
export async function fieldByPath(site, field) {
  const posts = Object.entries(await postsByPath(site, field));
  return Object.fromEntries(posts.map(([path, post]) => [path, post[field]]));
}

export async function problemsOf(site) {
  return (await site.gateway.problems()).map(({ file, message }) => `${file}: ${message}`);
}

/** What `postmeta index` does. */
export async function writeManifests(content, options = {}) {
  const logger = { info() {}, warn() {}, error() {} };
  const { files, site } = await openSources(
    prepare(resolveConfig({ content, fields: [], watch: false, ...options }), logger),
    {},
  );
  return files.writeManifests().finally(() => site.close());
}

/** Leaves the manifests and the users' profiles. */
export function removePostFiles(folder) {
  for (const path of readdirSync(folder, { recursive: true })) {
    if (/\.(md|markdown|mdx)$/i.test(path) && !path.startsWith('_users')) rmSync(join(folder, path));
  }
}
