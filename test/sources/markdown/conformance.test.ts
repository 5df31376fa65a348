import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { markdown, openSite, READ_TOKEN } from '../../support/site.ts';

const SAMPLES = JSON.parse(readFileSync(new URL('../../fixtures/frontmatter.json', import.meta.url), 'utf8'));

const POSTS = `{
  posts(where: { postType: ["any"], status: ANY }) {
    nodes {
      id sourcePath title slug postType status date allMeta
      author { node { name } }
      categories { nodes { name } }
      tags { nodes { name } }
    }
  }
}`;
const PUBLIC_PATHS = '{ posts(where: { postType: ["any"] }) { nodes { sourcePath } } }';

const names = (connection) => connection.nodes.map(({ name }) => name);
const publicPaths = async (site) =>
  (await site.data(PUBLIC_PATHS)).posts.nodes.map((post) => post.sourcePath);

describe('the frontmatter samples', () => {
  for (const sample of SAMPLES) {
    it(sample.name, async () => {
      const site = await openSite({ [sample.path]: sample.text ?? Buffer.from(sample.base64, 'base64') });
      const { nodes } = (await site.data(POSTS, {}, READ_TOKEN)).posts;

      const severities = (await site.gateway.problems()).map(({ file, severity }) => [file, severity]);
      const severity = sample.expect === null ? 'error' : 'warning';
      expect(severities).toEqual(sample.problem ? [[sample.path, severity]] : []);

      const isPublic = sample.expect !== null && sample.public !== false;
      expect(await publicPaths(site)).toEqual(isPublic ? [sample.path] : []);
      if (sample.expect === null) return expect(nodes).toEqual([]);

      const [post] = nodes;
      const found = {
        ...post,
        author: post.author?.node.name,
        categories: names(post.categories),
        tags: names(post.tags),
      };
      const asked = Object.fromEntries(Object.keys(sample.expect).map((field) => [field, found[field]]));
      expect(asked).toEqual(sample.expect);

      const visitor = await site.data('query($id: ID) { post(id: $id) { slug } }', { id: post.id });
      expect(visitor.post).toEqual(isPublic ? { slug: post.slug } : null);
    });
  }
});

describe('a file name', () => {
  const name = 'crème brûlée がんも';
  const LOOKUP = `query($slug: String, $uri: ID) {
    bySlug: post(slug: $slug) { id databaseId slug uri content(format: RAW) }
    byUri: post(id: $uri, idType: URI) { id databaseId slug uri content(format: RAW) }
  }`;

  it('finds the same post whether it, or the query, is in NFC or NFD', async () => {
    const posts = [];
    for (const stored of ['NFC', 'NFD']) {
      const site = await openSite({ [`posts/${name.normalize(stored)}.md`]: 'Body.\n' });
      for (const asked of ['NFC', 'NFD']) {
        const slug = name.normalize(asked);
        const { bySlug, byUri } = await site.data(LOOKUP, { slug, uri: encodeURI(`/posts/${slug}/`) });
        posts.push(bySlug, byUri);
      }
    }
    expect(posts[0]).toMatchObject({ slug: name.normalize('NFC'), content: 'Body.\n' });
    expect(posts).toEqual(Array(8).fill(posts[0]));
  });
});

describe('a file over the size limit', () => {
  it('is refused at 16 MB, and takes nothing else down', async () => {
    const site = await openSite({
      'posts/big.md': Buffer.alloc(16 * 2 ** 20 + 1, 'a'),
      'posts/small.md': 'Body.',
    });
    expect(await publicPaths(site)).toEqual(['posts/small.md']);
    expect(site.logs).toContainEqual(
      expect.stringMatching(/^posts\/big\.md:1: error: .*size limit is 16777216/),
    );
  });

  it('is one that is a byte longer than maxFileSize', async () => {
    const files = { 'posts/at.md': 'a'.repeat(2048), 'posts/over.md': 'a'.repeat(2049) };
    expect(await publicPaths(await openSite(files, { maxFileSize: 2048 }))).toEqual(['posts/at.md']);
  });
});

describe('the log at start-up', () => {
  it('names five problems, errors first, and counts the rest', async () => {
    const doubtful = Array.from({ length: 200 }, (_, n) => [
      `posts/a${n}.md`,
      markdown({ date: '03/04/2021' }),
    ]);
    const site = await openSite({
      ...Object.fromEntries(doubtful),
      'posts/z.md': '---\na: 1\ntitle: "Open\n---\n',
    });
    expect(site.logs.filter((line) => /error|warning/.test(line))).toEqual([
      expect.stringMatching(/^posts\/z\.md:3: error: .*not closed/),
      ...Array(4).fill(expect.stringMatching(/^posts\/a\d+\.md:2: warning: date "03\/04\/2021"/)),
      '1 error and 200 warnings in all. Run "postmeta check" to list them.',
    ]);
  });
});
