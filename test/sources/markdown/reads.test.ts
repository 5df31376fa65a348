import fs from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { markdown, openSite, tempFolder } from '../../support/site.ts';

const KEYS = Array.from({ length: 10 }, (_, index) => `key${index}`);
const META_FIELDS = KEYS.map((key) => `${key}: meta(key: "${key}", single: true)`).join(' ');
const NAMES = Array.from({ length: 100 }, (_, index) => `p${String(index).padStart(2, '0')}`);
const PATHS = NAMES.map((name) => `posts/${name}.md`);
const metaOf = (name) => Object.fromEntries(KEYS.map((key) => [key, `${name} ${key}`]));
const list = (first, fields) => `{ posts(first: ${first}) { nodes { ${fields} } } }`;

/** A site of 100 posts. `takeReads` answers with the files opened since it was last called. */
async function countedSite(options = {}) {
  const files = NAMES.map((name, index) => [
    PATHS[index],
    markdown({ date: `${2020 - index}-01-01`, ...metaOf(name) }, name),
  ]);
  const content = tempFolder(Object.fromEntries(files));
  const open = vi.spyOn(fs, 'openSync');
  onTestFinished(() => open.mockRestore());
  const takeReads = () => {
    const paths = open.mock.calls.map(([path]) => relative(content, String(path)));
    open.mockClear();
    return paths.filter((path) => !path.startsWith('..')).sort();
  };
  const site = await openSite({}, { content, ...options });
  return { site, content, takeReads, atStart: takeReads() };
}

describe('file reads', () => {
  it('opens each file once at the start', async () => {
    expect((await countedSite()).atStart).toEqual(PATHS);
  });

  it.each([1, 100])(
    'opens none for the first list of %i with 10 meta fields, nor a warm one',
    async (size) => {
      const { site, takeReads } = await countedSite();
      const expected = { posts: { nodes: NAMES.slice(0, size).map(metaOf) } };
      expect(await site.data(list(size, META_FIELDS))).toEqual(expected);
      expect(takeReads()).toEqual([]);
      expect(await site.data(list(size, META_FIELDS))).toEqual(expected);
      expect(takeReads()).toEqual([]);
    },
  );

  it('opens a file once for its body, however many fields and requests ask', async () => {
    const { site, takeReads } = await countedSite();
    const query = list(3, 'content raw: content(format: RAW) excerpt');
    const [first] = await Promise.all([site.data(query), site.data(query)]);
    expect(first.posts.nodes.map((post) => post.raw)).toEqual(NAMES.slice(0, 3));
    expect(takeReads()).toEqual(PATHS.slice(0, 3));
    await site.data(list(4, 'content'));
    expect(takeReads()).toEqual([PATHS[3]]);
  });

  it.each([false, true])('opens only the edited file after an edit, with poll: %s', async (poll) => {
    // A poll reads very new files again, since their timestamps cannot be trusted yet.
    vi.setSystemTime(Date.now() + 60_000);
    onTestFinished(() => void vi.useRealTimers());
    const { site, content, takeReads } = await countedSite({ poll });
    fs.writeFileSync(`${content}/${PATHS[0]}`, markdown({ title: 'Edited', date: '2020-01-01' }));
    takeReads();
    await expect.poll(() => site.data(list(1, 'title'))).toEqual({ posts: { nodes: [{ title: 'Edited' }] } });
    expect(new Set(takeReads())).toEqual(new Set([PATHS[0]]));
  });
});
