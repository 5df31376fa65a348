import { beforeAll, expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { createDatabase } from '../../support/seed-database.ts';
import { openSite } from '../../support/site.ts';

const POSTS = 400;
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const TAGS = upTo(30).map((n) => `t${n}`);
const clauses = (count) => upTo(count).map((n) => ({ key: `k${n % 3}`, compare: 'GREATER_THAN', value: n }));

describeWithDatabases('a site that was just imported, and has no statistics', (server) => {
  let url: string;
  beforeAll(async () => {
    const database = await createDatabase(server(), []);
    for (const table of ['posts', 'postmeta', 'terms', 'term_taxonomy', 'term_relationships'])
      await database.query(`alter table wp_${table} stats_auto_recalc = 0; analyze table wp_${table}`);
    await database.query(
      `insert into wp_posts (ID, post_name) values ?; insert into wp_postmeta (post_id, meta_key, meta_value) values ?;
      insert into wp_terms values ?; insert into wp_term_taxonomy values ?; insert into wp_term_relationships values ?`,
      [
        upTo(POSTS).map((id) => [id, `p${id}`]),
        upTo(POSTS).flatMap((id) => ['k0', 'k1', 'k2'].map((key) => [id, key, id])),
        TAGS.map((tag, index) => [index + 1, tag, tag]),
        upTo(TAGS.length).map((n) => [n, n, 'post_tag', 0]),
        upTo(100).flatMap((id) => upTo(Math.min(id, TAGS.length)).map((n) => [id, n])),
      ],
    );
    url = database.url;
  });
  const rowsRead = async () =>
    (await server().query(undefined, "show global status like 'Handler_read%'")).reduce(
      (sum, { Value }) => sum + Number(Value),
      0,
    );

  it.each([
    ['fifty AND clauses', 1000, { metaQuery: { metaArray: clauses(50) } }, POSTS - 50],
    ['two clauses', 50, { metaQuery: { metaArray: clauses(2) } }, POSTS - 2],
    ['thirty tags', 3000, { tag: TAGS.join('+') }, 71],
    ['OR clauses', 90, { metaQuery: { relation: 'OR', metaArray: clauses(3) } }, POSTS - 1],
    ['a missing key', 50, { metaQuery: { key: 'k1', compare: 'NOT_EXISTS' } }, 0],
    ['an order by meta', 50, { orderby: [{ field: 'META', metaKey: 'k1' }] }, POSTS],
  ])('answers %s without reading a whole table for each post', async (_, rowsPerPost, where, totalCount) => {
    const site = await openSite(
      {},
      { content: undefined, wordpress: url, expose: ['*'], databaseTimeout: 20 },
    );
    const before = await rowsRead();
    const { posts } = await site.data(
      'query ($where: PostWhere) { posts(where: $where) { totalCount nodes { slug } metaFacet(key: "k2") { count } } }',
      { where },
    );
    expect([posts.totalCount, posts.metaFacet.length]).toEqual([totalCount, Math.min(totalCount, 50)]);
    expect((await rowsRead()) - before).toBeLessThan(POSTS * rowsPerPost);
  });
});
