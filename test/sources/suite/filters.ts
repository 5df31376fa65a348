import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import recorded from '../../fixtures/meta-queries.json' with { type: 'json' };
import { type SeededSite, type Seeder, slugsOf } from '../../support/seed.ts';
import { READ_TOKEN } from '../../support/site.ts';

const POSTS = [
  {
    slug: 'a',
    date: '2024-12-31 23:59:59',
    modified: '2026-03-01 00:00:00',
    title: 'Éclair',
    author: 'nora',
    tags: ['sweet', 'french'],
    categories: ['baking'],
    meta: { n: ['10'], at: ['18:30'], hue: ['Red', 'Blue'] },
  },
  {
    slug: 'b',
    date: '2025-01-01 00:00:00',
    modified: '2026-02-01 00:00:00',
    title: 'apple pie',
    author: 'sam',
    tags: ['sweet'],
    body: 'Better than an eclair.',
    meta: { n: ['9'], at: ['2026-01-01 07:00:00'], hue: ['Red'] },
  },
  {
    slug: 'c',
    date: '2025-02-28 12:00:00',
    modified: '2026-01-01 00:00:00',
    title: '東京のパン屋',
    author: 'nora',
    tags: ['french'],
    categories: ['travel'],
    excerpt: 'Crème brûlée, 100% real',
    body: '我喜欢吃面包。',
    meta: { n: ['-2.5'], at: ['soon'], hue: ['red'] },
  },
  {
    slug: 'd',
    date: '2025-03-01 00:00:00',
    modified: '2026-04-01 00:00:00',
    title: 'Zest',
    author: 'sam',
    body: 'A pie of apple.',
    meta: { n: ['free'] },
  },
  {
    slug: 'crème',
    date: '2026-01-01 00:00:00',
    modified: '2026-05-01 00:00:00',
    title: 'Pie for an apple lover',
    author: 'sam',
  },
  { slug: 'hidden', status: 'draft', title: 'apple secret', author: 'sam', meta: { hue: ['Gold'] } },
];

/** What every source must answer alike. */
export function describeFilters(seed: Seeder) {
  it('answers the 204 meta queries as WordPress did', async () => {
    const site = await seed(recorded.posts.map(({ slug, date, allMeta }) => ({ slug, date, meta: allMeta })));
    onTestFinished(() => site.close());
    expect(recorded.queries).toHaveLength(204);
    for (const { where, slugs } of recorded.queries)
      expect(await slugsOf(site, where), JSON.stringify(where)).toEqual(slugs);
  });

  describe('where', () => {
    let site: SeededSite;
    beforeAll(async () => {
      site = await seed(POSTS);
    });
    afterAll(() => site.close());

    it.each([
      [{ name: 'b' }, 'b'],
      [{ nameIn: ['a', 'cr%C3%A8me', 'hidden'] }, 'crème a'],
      [{ nameIn: [] }, ''],
      [{ authorName: 'nora' }, 'c a'],
      [{ categoryName: 'baking,travel' }, 'c a'],
      [{ tag: 'sweet+french' }, 'a'],
      [{ tagSlugIn: ['sweet', 'french'], authorName: 'sam' }, 'b'],
      [{ dateQuery: { after: { year: 2024 }, before: { year: 2025, month: 3 } } }, 'c b'],
      [{ dateQuery: { after: { year: 2025, month: 2, day: 28 } } }, 'crème d'],
      [{ dateQuery: { after: { year: 2025, month: 2 }, before: { year: 2025 }, inclusive: true } }, 'd c'],
      [{ metaQuery: { key: 'n', value: 9.5, compare: 'LESS_THAN' } }, 'd c b'],
      [{ metaQuery: { key: 'n', value: '9.5', compare: 'LESS_THAN' } }, 'c b a'],
      [{ metaQuery: { key: 'n', value: -2, type: 'NUMERIC' } }, 'c'],
      [{ metaQuery: { key: 'n', value: 10, type: 'UNSIGNED', compare: 'GREATER_THAN' } }, 'c'],
      [{ metaQuery: { key: 'n', value: [], compare: 'IN' } }, ''],
      [{ metaQuery: { key: 'N' } }, ''],
      [{ metaQuery: { key: 'hue' } }, 'c b a'],
      [{ metaQuery: { key: 'at', value: '12:00', type: 'TIME', compare: 'LESS_THAN' } }, 'b'],
      [{ metaQuery: { key: 'at', value: '2000-01-01', type: 'DATE', compare: 'NOT_EQUAL_TO' } }, 'b'],
      [{ metaQuery: { metaArray: [] } }, 'crème d c b a'],
      [{ orderby: { field: 'TITLE', order: 'ASC' } }, 'b a crème d c'],
      [{ orderby: { field: 'MODIFIED' } }, 'crème d a b c'],
      [{ orderby: { field: 'META', metaKey: 'n', order: 'ASC' } }, 'c b a d crème'],
      [{ orderby: { field: 'META', metaKey: 'n' } }, 'd a b c crème'],
      [
        {
          orderby: [
            { field: 'META', metaKey: 'hue' },
            { field: 'SLUG', order: 'ASC' },
          ],
        },
        'a b c crème d',
      ],
      [
        {
          metaQuery: { key: 'n', value: 9, compare: 'LESS_THAN_OR_EQUAL_TO' },
          orderby: { field: 'META', metaKey: 'n' },
        },
        'd b c',
      ],
      [
        {
          metaQuery: { key: 'n', value: [0, 9], compare: 'BETWEEN' },
          orderby: { field: 'META', metaKey: 'n', order: 'ASC' },
        },
        'b d',
      ],
      [{ search: 'ECLAIR' }, 'a b'],
      [{ search: 'creme brulee' }, 'c'],
      [{ search: 'apple pie' }, 'b crème d'],
      [{ search: 'apple pie', orderby: { field: 'DATE' } }, 'crème d b'],
      [{ search: '"pie of apple"' }, 'd'],
      [{ search: 'パン' }, 'c'],
      [{ search: '面包' }, 'c'],
      [{ search: '%' }, 'c'],
      [{ search: 'secret', status: 'ANY' }, ''],
      [{ search: ' ', orderby: { field: 'RELEVANCE' } }, 'crème d c b a'],
    ])('%j finds "%s"', async (where, slugs) => {
      expect((await slugsOf(site, where)).join(' ')).toBe(slugs);
    });

    it('takes global IDs, numbers and an author’s number', async () => {
      const { a, b } = await site.data(
        '{ a: post(slug: "a") { id author { node { databaseId } } } b: post(slug: "b") { databaseId } }',
      );
      expect(await slugsOf(site, { in: [b.databaseId, a.id, 'nonsense'] })).toEqual(['b', 'a']);
      expect(await slugsOf(site, { notIn: [a.id, Math.abs(b.databaseId)] })).toEqual(['crème', 'd', 'c']);
      expect(await slugsOf(site, { author: a.author.node.databaseId })).toEqual(['c', 'a']);
    });

    it('counts the values of a key among the posts that the caller may see', async () => {
      const query =
        '{ posts(first: 1, where: { status: ANY }) { all: metaFacet(key: "hue") { value count } top: metaFacet(key: "hue", first: 1) { value } } }';
      expect((await site.data(query)).posts).toEqual({
        all: [
          { value: 'Red', count: 2 },
          { value: 'Blue', count: 1 },
          { value: 'red', count: 1 },
        ],
        top: [{ value: 'Red' }],
      });
      expect((await site.data(query, {}, READ_TOKEN)).posts.all).toContainEqual({ value: 'Gold', count: 1 });
    });
  });
}
