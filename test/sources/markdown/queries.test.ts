import fs from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { pageOf, seedFiles, slugsOf } from '../../support/seed.ts';
import { markdown, openSite } from '../../support/site.ts';
import { describeFilters } from '../suite/filters.ts';
import { describePaging } from '../suite/paging.ts';

describeFilters(seedFiles);
describePaging(seedFiles);

describe('typed values in files', () => {
  const FILES = {
    'a.md': markdown({ date: '2020-01-03', sizes: [8, 'XL', 8], sale: true }),
    'b.md': markdown({ date: '2020-01-02', sizes: '8', sale: false }),
    'c.md': markdown({ date: '2020-01-01', sizes: [], tags: ['C++'] }),
  };

  it.each([
    [{ metaQuery: { key: 'sizes', value: 'xl' } }, ['a']],
    [{ metaQuery: { key: 'sizes', value: '8' } }, ['a', 'b']],
    [{ metaQuery: { key: 'sizes', value: '8', compare: 'NOT_EQUAL_TO' } }, ['a']],
    [{ metaQuery: { key: 'sizes', compare: 'EXISTS' } }, ['a', 'b', 'c']],
    [{ metaQuery: { key: 'sale', value: false } }, ['b']],
    [{ metaQuery: { key: 'sale', value: 0 } }, ['b']],
    [{ metaQuery: { key: 'sale', value: '1', type: 'NUMERIC' } }, ['a']],
    [{ in: [btoa('post:post/c'), btoa('post:post/a')] }, ['a', 'c']],
    [{ tag: 'C++' }, ['c']],
  ])('%j finds %j', async (where, slugs) => {
    expect(await slugsOf(await openSite(FILES), where)).toEqual(slugs);
  });

  it('counts a key with no value as empty text', async () => {
    const site = await openSite({ 'a.md': '---\nhue:\n---\n', 'b.md': markdown({ hue: ['', null, 'red'] }) });
    expect((await site.data('{ posts { metaFacet(key: "hue") { value count } } }')).posts.metaFacet).toEqual([
      { value: '', count: 2 },
      { value: 'red', count: 1 },
    ]);
  });

  it('counts a post once under each element of its list', async () => {
    const { posts } = await (await openSite(FILES)).data(
      '{ posts { metaFacet(key: "sizes") { value count } } }',
    );
    expect(posts.metaFacet).toEqual([
      { value: 8, count: 2 },
      { value: 'XL', count: 1 },
    ]);
  });
});

describe('search', () => {
  it.each(['DESC', 'ASC'])('pages through words that most posts have, by relevance %s', async (order) => {
    const titles = ['Other', 'Apple', 'Pie of apple', 'Apple pie'];
    const posts = Array.from({ length: 1300 }, (_, index) => ({
      slug: `p${String(index).padStart(4, '0')}`,
      title: titles[index % 4],
      body: 'An apple in a pie.',
      status: index % 7 === 0 ? 'draft' : 'publish',
      meta: { n: [index % 11] },
    }));
    const site = await seedFiles(posts);
    onTestFinished(() => site.close());
    const where = {
      search: 'apple pie',
      metaQuery: { key: 'n', value: 0, compare: 'NOT_EQUAL_TO' },
      orderby: [
        { field: 'RELEVANCE', order },
        { field: 'SLUG', order: 'ASC' },
      ],
    };
    const shown = posts.filter((post) => post.status === 'publish' && post.meta.n[0] !== 0);
    const expected = (order === 'ASC' ? titles : titles.toReversed()).flatMap((title) =>
      shown.filter((post) => post.title === title).map((post) => post.slug),
    );

    for (let start = 0, after = null, before = null; start < expected.length; start += 150) {
      const ahead = await pageOf(site, { where, first: 150, after });
      const back = await pageOf(site, { where, last: 150, before });
      expect(ahead.slugs).toEqual(expected.slice(start, start + 150));
      expect(back.slugs).toEqual(expected.slice(-start - 150, expected.length - start));
      expect((await pageOf(site, { where, first: 150, offset: start })).slugs).toEqual(ahead.slugs);
      [after, before] = [ahead.endCursor, back.startCursor];
    }
  });

  it('reads each file once, and only an edited file again', async () => {
    const site = await openSite({ 'a.md': 'Plums', 'b.md': 'Pears\nand figs' });
    const opens = vi.spyOn(fs, 'openSync');
    onTestFinished(() => opens.mockRestore());
    const opened = () => opens.mock.calls.map(([path]) => String(path).split('/').at(-1));

    expect(await slugsOf(site, { search: 'plum' })).toEqual(['a']);
    expect(await slugsOf(site, { search: '"pears and"' })).toEqual(['b']);
    expect(opened()).toEqual(['a.md', 'b.md']);

    site.write({ 'a.md': 'Figs' });
    await expect.poll(async () => (await slugsOf(site, { search: 'figs' })).sort()).toEqual(['a', 'b']);
    expect(opened().filter((name) => name === 'b.md')).toEqual(['b.md']);
  });
});
