import { crc32 } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LISTED_FIELDS, postsByPath, removePostFiles, writeManifests } from './sources/markdown/posts.ts';
import { describeWithShared, readSharedJson, unpackCorpus } from './support/shared.ts';
import { openSite } from './support/site.ts';

const COUNTS = { 'wordpress-export': 80, 'rust-blog': 754, 'astro-docs': 573, 'next-blog': 13 };
const serve = (content) => openSite({}, { content, watch: false });

describeWithShared('content that other people wrote', 'corpora', () => {
  describe.each(Object.entries(COUNTS))('%s', (name, count) => {
    it(`serves ${count} posts, each with its own id, databaseId and uri, and renders them all`, async () => {
      const site = await serve(unpackCorpus(name));
      const fields = 'id databaseId uri content raw: content(format: RAW)';
      const posts = Object.entries(await postsByPath(site, fields));
      const distinct = (field) => new Set(posts.map(([, post]) => post[field])).size;
      expect([posts.length, ...['id', 'databaseId', 'uri'].map(distinct)]).toEqual(Array(4).fill(count));
      expect(posts.filter(([, post]) => post.content === null).map(([path]) => path)).toEqual([]);
      // An MDX page may consist of components alone.
      const blank = posts.filter(([path, post]) => path.endsWith('.md') && post.raw.trim() && !post.content);
      expect(blank.map(([path]) => path)).toEqual([]);
    });

    it('reads back as the same posts from the manifests that postmeta writes', async () => {
      const content = unpackCorpus(name);
      const fromFiles = await postsByPath(await serve(content), LISTED_FIELDS);
      await writeManifests(content);
      removePostFiles(content);
      expect(await postsByPath(await serve(content), LISTED_FIELDS)).toEqual(fromFiles);
    });
  });

  describe('wordpress-export agrees with the database that it came from', () => {
    const FIELDS = 'title(format: RAW) slug status date databaseId';

    function expectedPosts() {
      // One post is scheduled for 2030.
      vi.setSystemTime('2026-01-01');
      onTestFinished(() => void vi.useRealTimers());
      return Object.entries(readSharedJson('corpora/wordpress-export.expected.json')).map(([path, post]) => {
        // The draft has no slug, so it takes its file's name, which is only a date.
        const slug = post.slug || post.date.slice(0, 10);
        return [path, { ...post, slug: decodeURIComponent(slug), databaseId: -crc32(slug) }];
      });
    }

    it('from its files', async () => {
      const expected = expectedPosts();
      const site = await serve(unpackCorpus('wordpress-export'));
      expect(await postsByPath(site, FIELDS)).toEqual(Object.fromEntries(expected));
    });

    it("from the plugin's manifests alone, for the posts that they list", async () => {
      // The manifests lack the post with no slug and the post with no title.
      const unlisted = ['posts/2013-04-09-.md', 'posts/2009-09-05-edge-case-no-title.md'];
      const expected = expectedPosts().filter(([path]) => !unlisted.includes(path));
      const content = unpackCorpus('wordpress-export');
      removePostFiles(content);
      expect(await postsByPath(await serve(content), FIELDS)).toEqual(Object.fromEntries(expected));
    });
  });
});
