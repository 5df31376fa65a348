import fs from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { seedFiles, slugsOf } from '../../support/seed.ts';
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
    [{ tag: 'C++' }, ['c']],
  ])('%j finds %j', async (where, slugs) => {
    expect(await slugsOf(await openSite(FILES), where)).toEqual(slugs);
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
