import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pageErrors, pageOf, type SeededSite, seedFiles, slugsOf } from '../support/seed.ts';
import { READ_TOKEN } from '../support/site.ts';

let site: SeededSite;
beforeAll(async () => {
  site = await seedFiles(
    Array.from({ length: 1005 }, (_, index) => ({ slug: `p${index}`, meta: { _cost: [index] } })),
  );
});
afterAll(() => site.close());

const clause = { key: 'a', value: 1 };
const nested = (levels) => (levels === 0 ? clause : { metaArray: [nested(levels - 1)] });
const meta = (metaQuery) => ({ where: { metaQuery } });

describe('a page', () => {
  it.each([
    [undefined, 10],
    [0, 0],
    [10_000, 1000],
  ])('of first: %s has %i posts, and says that more follow', async (first, size) => {
    const page = await pageOf(site, { first });
    expect([page.slugs.length, page.hasNextPage, page.totalCount]).toEqual([size, true, 1005]);
  });

  it('beyond the end is empty', async () => {
    expect(await pageOf(site, { offset: 2000 })).toMatchObject({
      slugs: [],
      hasNextPage: false,
      hasPreviousPage: true,
      endCursor: null,
    });
  });
});

describe('bad input', () => {
  it.each([
    ['where.metaQuery.value', meta({ key: 'a', compare: 'BETWEEN', value: [1] })],
    ['where.metaQuery.value', meta({ key: 'a', compare: 'LESS_THAN' })],
    ['where.metaQuery.value', meta({ key: 'a', value: [1, 2] })],
    ['where.metaQuery.value', meta({ key: 'a', value: { b: 1 } })],
    ['where.metaQuery.value', meta({ key: 'a', type: 'NUMERIC', value: '12 EUR' })],
    [
      'where.metaQuery.metaArray[1].value',
      meta({ metaArray: [clause, { key: 'a', type: 'DATE', value: '2026-02-30' }] }),
    ],
    ['where.metaQuery.key', meta({ value: 1 })],
    ['where.metaQuery', meta({ key: 'a', metaArray: [clause] })],
    ['where.metaQuery', meta({ metaArray: Array(51).fill(clause) })],
    ['where.metaQuery', meta(nested(6))],
    ['where.orderby[0].metaKey', { where: { orderby: [{ field: 'META' }] } }],
    ['where.dateQuery.after', { where: { dateQuery: { after: { year: 2026, month: 13 } } } }],
    ['last', { first: 1, last: 1 }],
    ['first', { first: -1 }],
    ['offset', { offset: -1 }],
    ['after', { after: 'nonsense' }],
  ])('names %s in %j', async (argument, args) => {
    expect(await pageErrors(site, args)).toMatchObject([
      { message: expect.stringContaining(`"${argument}"`), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
  });

  it('includes a value that is nested too deeply to be written out', async () => {
    const query =
      'query ($v: JSON) { posts(where: { metaQuery: { key: \\"a\\", value: $v } }) { totalCount } }';
    const response = await site.gateway.fetch(
      new Request('http://localhost/', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: `{"query":"${query}","variables":{"v":${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}}}`,
      }),
    );
    expect((await response.json()).errors).toMatchObject([
      { message: expect.stringContaining('but is an object'), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
  });

  it('does not include 50 clauses or 5 levels', async () => {
    expect(await pageErrors(site, meta({ metaArray: Array(50).fill(nested(4)) }))).toBeUndefined();
  });

  it('includes a cursor from another ordering', async () => {
    const { endCursor } = await pageOf(site, { where: { orderby: { field: 'DATE', order: 'ASC' } } });
    expect(await pageErrors(site, { after: endCursor })).toMatchObject([
      { message: 'Argument "after" is a cursor from another ordering.' },
    ]);
  });

  it('includes a cursor from another search’s ranking', async () => {
    const { endCursor: after } = await pageOf(site, { where: { search: 'p1' } });
    expect(await pageErrors(site, { where: { search: 'P1 ' }, after })).toBeUndefined();
    expect(await pageErrors(site, { where: { search: 'p2' }, after })).toMatchObject([
      { message: 'Argument "after" is a cursor from another ordering.' },
    ]);
  });

  it.each([
    ['text that is too long', 1, 'x'.repeat(401)],
    ['a date that is none', 2, 'yesterday'],
    ['a fraction for an ID', 3, 1.5],
  ])('includes a cursor with %s', async (_name, index, value) => {
    const where = { orderby: { field: 'TITLE' } };
    const parts = JSON.parse(Buffer.from((await pageOf(site, { where })).endCursor, 'base64url').toString());
    const after = Buffer.from(JSON.stringify(parts.with(index, value))).toString('base64url');
    expect(await pageErrors(site, { where, after })).toMatchObject([
      { message: 'Argument "after" is not a cursor.' },
    ]);
  });
});

describe('a hidden key', () => {
  it.each([
    'posts(where: { metaQuery: { relation: OR, metaArray: [{ key: "a" }, { key: "KEY", compare: NOT_EXISTS }] } }) { totalCount }',
    'posts(where: { orderby: { field: META, metaKey: "KEY" } }) { pageInfo { endCursor } }',
    'posts { metaFacet(key: "KEY") { count } }',
  ])('is refused like an absent one in %s', async (field) => {
    for (const key of ['_cost', '_absent']) {
      expect(await site.run(`{ ${field.replace('KEY', key)} }`)).toMatchObject({
        data: null,
        errors: [{ extensions: { code: 'FORBIDDEN' } }],
      });
    }
  });

  it('works with a token', async () => {
    expect(await slugsOf(site, { metaQuery: { key: '_cost', value: 7 } }, READ_TOKEN)).toEqual(['p7']);
  });
});
