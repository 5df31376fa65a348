import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { pageOf, seedFiles, slugsOf } from '../../support/seed.ts';
import { openDatabase, seedDatabase } from '../../support/seed-database.ts';

const CORES = [
  ...[
    '8',
    '-3',
    '+7',
    '08',
    '8.5',
    '.5',
    '1e3',
    '1e400',
    '-0',
    '8 kg',
    '',
    '99999999999999999999',
    '-12345678901234567',
  ],
  ...['10:30', '9:05:07', '10:30:00.5', '24:00', '10:30:75'],
  ...['2026-01-15', '2026/1/5', '20260115', '20260115103000', '2026-02-30', '0000-01-01', '2024-02-29'],
  ...['2026-01-15 10:30', '2026-01-15T10:30:07+02:00', '2026-01-15t10:30', '2026-01-15 10:30:75'],
  ...['2026-01-15\n10:30', '2026-01-15\r\n10:30:07', '2026-01-15\t10:30', '2026-01-15  10:30'],
  ...['apple', 'Äpple', 'pear'],
];
const space = fc.constantFrom('', '', '\n', '\r\n', '\r', '\t', ' ', ' \n', '\n\n', '\v', '\f');
const short = fc.tuple(space, fc.constantFrom(...CORES), space).map((parts) => parts.join(''));
/** They differ only near the last character that counts. */
const long = fc
  .tuple(
    fc.constantFrom('a', 'é', '日', '𝐱', 'ﬃ'),
    fc.integer({ min: 196, max: 200 }),
    fc.stringMatching(/^[bcD ]{0,5}$/),
  )
  .map(([letter, count, end]) => letter.repeat(count) + end);

const VALUES = [
  ...['\n8', '8\r\n', '10:30\r\n', '2026-01-15\r\n', '\u00a08', '8\u2028', ...CORES],
  ...fc.sample(short, { seed: 1, numRuns: 200 }),
  ...fc.sample(long, { seed: 2, numRuns: 80 }),
];
// Their dates break ties.
const POSTS = VALUES.map((value, index) => ({
  slug: `p${index}`,
  date: `${1600 + index}-01-01 00:00:00`,
  meta: { k: [value] },
}));
const TEXTS = ['8', 'apple', '8\n', '10:30', 'a'.repeat(199)];
const NUMBERS = [0, 8, -3, 1e19];
const OPERANDS = {
  CHAR: TEXTS,
  BINARY: TEXTS,
  SIGNED: NUMBERS,
  UNSIGNED: NUMBERS,
  DECIMAL: NUMBERS,
  DATE: ['2026-01-15', '2024-02-29'],
  DATETIME: ['2026-01-15 00:00:00', '2026-01-15 10:30:00'],
  TIME: ['10:30:00', '00:00:00'],
};
const shown = (slugs) =>
  slugs.map(
    (slug) =>
      `${slug} ${JSON.stringify(VALUES[slug.slice(1)]).replace(/(.)\1{20,}/u, (run, one) => `${one}×${[...run].length}`)}`,
  );

describeWithDatabases('a database beside files of the same values', (server) => {
  let files: Awaited<ReturnType<typeof seedFiles>>;
  let rows: Awaited<ReturnType<typeof seedDatabase>>;
  beforeAll(async () => {
    [files, rows] = await Promise.all([seedFiles(POSTS), seedDatabase(server(), POSTS)]);
  });
  afterAll(() => Promise.all([files?.close(), rows?.close()]));

  it.each(Object.entries(OPERANDS))('filters alike as %s', async (type, operands) => {
    for (const value of operands) {
      for (const compare of ['EQUAL_TO', 'NOT_EQUAL_TO', 'LESS_THAN']) {
        const where = { metaQuery: { key: 'k', type, compare, value } };
        expect(shown(await slugsOf(rows, where)), JSON.stringify(where)).toEqual(
          shown(await slugsOf(files, where)),
        );
      }
    }
  });

  it.each([undefined, ...Object.keys(OPERANDS)])('sorts and pages alike as %s', async (metaType) => {
    for (const order of ['ASC', 'DESC']) {
      const where = { orderby: [{ field: 'META', metaKey: 'k', metaType, order }] };
      const paged = [];
      for (
        let page = { hasNextPage: true, endCursor: null };
        page.hasNextPage && paged.length <= POSTS.length;
      ) {
        page = await pageOf(rows, { where, first: 60, after: page.endCursor });
        paged.push(...page.slugs);
      }
      expect(shown(paged)).toEqual(shown(await slugsOf(files, where)));
    }
  });

  it('sorts posts with long excerpts by eight long texts', async () => {
    const keys = [...'abcdefgh'];
    const text = (end) => ['ﷺ'.repeat(199) + end];
    const posts = [...'qwertyuiopasdfghjklzxcvbnm'].map((slug) => ({
      slug,
      excerpt: 'x'.repeat(60_000),
      meta: Object.fromEntries(keys.map((key) => [key, text(key === 'h' ? slug : 'a')])),
    }));
    const orderby = keys.map((metaKey) => ({ field: 'META', metaKey, order: 'ASC' }));
    const site = await openDatabase(server(), posts);
    expect((await slugsOf(site, { orderby })).join('')).toBe('abcdefghijklmnopqrstuvwxyz');
  });
});
