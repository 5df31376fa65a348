import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { filesOf, pageErrors, pageOf, slugsOf } from '../../support/seed.ts';
import { openDatabase, seedDatabase } from '../../support/seed-database.ts';
import { describePaging } from '../suite/paging.ts';

const isFile = ({ slug }) => Number(slug.replace(/\D/g, '')) % 2 === 0;

describeWithDatabases('files and rows as one site', (server) => {
  describe('with half of the posts in each', () => {
    describePaging(async (posts, options) => {
      const site = await seedDatabase(
        server(),
        posts.filter((post) => !isFile(post)),
        options,
        posts.filter(isFile),
      );
      return {
        ...site,
        put: async (post) => (isFile(post) ? site.write(filesOf([post])) : site.put(post)),
        remove: async (post) =>
          isFile(post) ? fs.rmSync(join(site.folder, `posts/${post.slug}.md`)) : site.remove(post),
      };
    });
  });

  it.each([0, 1200])('hides a row behind its file, among %i other overridden posts', async (count) => {
    const others = Array.from({ length: count }, (_, index) => ({
      slug: `moved${index}`,
      date: '2001-01-01 00:00:00',
    }));
    const rows = [
      { slug: 'crème', title: 'Row', tags: ['t'], meta: { k: ['old'] }, columns: { ID: 7000 } },
      { slug: 'withdrawn' },
      { slug: 'about', date: '2019-01-01 00:00:00' },
    ];
    const files = [
      { slug: 'crème', title: 'File', tags: ['t'], meta: { k: ['new'] } },
      { slug: 'withdrawn', status: 'draft' },
      { slug: 'about', type: 'pages' },
    ];
    const site = await openDatabase(server(), [...rows, ...others], {}, [...files, ...others]);
    expect(
      await site.data(`{
      posts(first: 2) { totalCount nodes { slug source } metaFacet(key: "k") { value } }
      bySlug: post(slug: "crème") { title }
      byId: post(id: 7000) { title }
      withdrawn: post(slug: "withdrawn") { title }
      tags { nodes { slug count } }
    }`),
    ).toEqual({
      posts: {
        totalCount: count + 2,
        nodes: [
          { slug: 'crème', source: 'FILE' },
          { slug: 'about', source: 'DATABASE' },
        ],
        metaFacet: [{ value: 'new' }],
      },
      bySlug: { title: 'File' },
      byId: { title: 'Row' },
      withdrawn: null,
      tags: { nodes: [{ slug: 't', count: 1 }] },
    });
  });

  it('gives a positive number to the row that has it, and else to the file', async () => {
    const site = await openDatabase(server(), [], {}, [{ slug: 'chocolate-cake' }]);
    const find = async () => [
      (await site.data('{ post(id: 3269790475) { slug } }')).post.slug,
      ...(await slugsOf(site, { in: [3269790475] })),
    ];
    expect(await find()).toEqual(['chocolate-cake', 'chocolate-cake']);
    await site.put({ slug: 'row', columns: { ID: 3269790475 } });
    expect(await find()).toEqual(['row', 'row']);
  });

  it('pages from an undated file into the rows', async () => {
    const site = await openDatabase(server(), [{ slug: 'row' }], {}, [{ slug: 'file', date: undefined }]);
    const { startCursor, slugs } = await pageOf(site, { last: 1 });
    expect([
      slugs,
      (await pageOf(site, { last: 5, before: startCursor })).slugs,
      (await pageOf(site, { after: startCursor })).slugs,
    ]).toEqual([['file'], ['row'], []]);
  });

  it('needs a key exposed only where the list can hold rows', async () => {
    const meta = { k: ['v'] };
    const site = await openDatabase(server(), [{ slug: 'row', meta }], { expose: [] }, [
      { slug: 'a', meta },
      { slug: 'b', type: 'recipes', meta },
    ]);
    const metaQuery = { key: 'k' };
    expect(await pageErrors(site, { where: { metaQuery } })).toMatchObject([
      { extensions: { code: 'FORBIDDEN' } },
    ]);
    expect(await slugsOf(site, { metaQuery, source: 'FILE' })).toEqual(['a']);
    expect(await slugsOf(site, { metaQuery, postType: ['recipes'] })).toEqual(['b']);
  });
});
