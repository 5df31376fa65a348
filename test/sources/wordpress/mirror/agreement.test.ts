import fc from 'fast-check';
import { format } from 'mysql2';
import { expect, it, onTestFinished } from 'vitest';
import {
  caughtUp,
  describeWithLoggingDatabases,
  METHODS,
  mirrorStatus,
  openMirror,
} from '../../../support/mirror.ts';
import { markdown, startSite } from '../../../support/site.ts';

const SEED = Number(process.env.SEED ?? 1);
const POSTS = 40;
const ROUNDS = 4;
const QUERIES = 60;

/** Letters that expand, that comparisons ignore, that are newer than the collation, or that only it takes for the same. */
const PIECES = [
  ...[
    'a',
    'A',
    'á',
    'a\u0301',
    'b',
    'e',
    'É',
    's',
    'ss',
    'ß',
    'ẞ',
    'ſ',
    'æ',
    'ae',
    'o',
    'ø',
    'ö',
    'œ',
    'i',
    'I',
    'ı',
    'İ',
  ],
  ...[
    'ﬁ',
    'fi',
    'ǆ',
    'ł',
    'l',
    'đ',
    'd',
    'ς',
    'σ',
    'Σ',
    'и',
    'й',
    'か',
    'が',
    'カ',
    'ｶ',
    '日',
    '本',
    '한',
    '\u1112',
    'ﷺ',
  ],
  ...[
    '😀',
    '😃',
    '🥲',
    '𝐚',
    '𠀀',
    '\u{e0041}',
    '\ufffd',
    '\u200b',
    '\u00ad',
    '\u0001',
    '\0',
    '\u00a0',
    '\u3000',
  ],
  ...[' ', ' ', '\t', '\n', '-', '_', '%', '!', '\\', "'", '’', '1', '１', '²', '2'],
];
const TYPED = [
  ...['', '0', '1', '8', '08', '8.0', '-3', '1e2', '10 cats', ' 7', '9007199254740993', 'true', 'Yes'],
  ...[
    '2026-01-15',
    '20260115',
    '2026-01-15 10:30:00',
    '2026-02-30',
    '15 January 2026',
    '10:30',
    '0000-00-00',
  ],
  ...['a:2:{i:0;s:1:"a";i:1;i:8;}', 'a:1:{s:1:"k";s:1:"b";}', 'b:1;', 'i:8;', 's:1:"a";', 'N;', '["a"]'],
];
const KEYS = ['colour', 'Colour', 'size', 'size ', 'größe', 'when'];
const DATES = [
  '2020-01-01 00:00:00',
  '2020-01-01 00:00:00',
  '2021-06-15 12:00:00',
  '1999-12-31 23:59:59',
  '0000-00-00 00:00:00',
];
const SLUGS = ['one', 'One', 'two', 'caf%c3%a9', 'café', 'cafe', '%e6%97%a5', 'three-3', 'a_b', ''];

const oneOf = (...values) => fc.constantFrom(...values);
const text = (maxLength) =>
  fc.array(oneOf(...PIECES), { minLength: 1, maxLength }).map((pieces) => pieces.join(''));
const value = fc.oneof(text(2), oneOf(...TYPED));
const id = fc.integer({ min: 1, max: POSTS }).map((number) => (number % 4 === 0 ? number * 700 : number));
const small = fc.integer({ min: 1, max: 4 });
const key = oneOf(...KEYS);
const columns = {
  post_title: fc.oneof(text(5), oneOf('', `${'long '.repeat(40)}b`, `${'long '.repeat(40)}a`)),
  post_content: text(12),
  post_excerpt: fc.oneof(text(3), oneOf('')),
  post_name: oneOf(...SLUGS),
  post_type: oneOf('post', 'post', 'post', 'page', 'product', 'product_variation', 'attachment', 'revision'),
  post_status: oneOf(...Array(8).fill('publish'), 'draft', 'private', 'trash', 'inherit'),
  post_password: oneOf('', '', '', '', '', 'secret', ' '),
  post_date: oneOf(...DATES),
  post_date_gmt: oneOf(...DATES, ...DATES, '2999-01-01 00:00:00'),
  post_modified: oneOf(...DATES),
  post_author: fc.integer({ min: 0, max: 4 }),
  post_parent: fc.oneof(oneOf(0), id),
};
const statement = (sql, ...values) => fc.tuple(...values).map((chosen) => format(sql, chosen));
const addMeta = statement(
  'insert into wp_postmeta values (null, ?, ?, ?)',
  id,
  key,
  fc.option(value, { freq: 20 }),
);
const addTerm = statement('insert ignore into wp_term_relationships values (?, 500 + ?)', id, small);
const putPost = statement(
  'replace into wp_posts set ID = ?, ?',
  id,
  fc.record(columns, { noNullPrototype: true }),
);
const putTerm = statement(
  // As in WordPress, no two terms have one slug.
  "set @id = ?; replace into wp_terms values (@id, ?, elt(@id + ?, 'one', 'two', 'caf%c3%a9', 'three-3', 'One', '日', 'café', 'a_b')); replace into wp_term_taxonomy values (500 + @id, @id, ?, ?)",
  ...[small, text(2), oneOf(0, 4), oneOf('category', 'category', 'post_tag'), fc.nat(4)],
);
const putUser = statement(
  'replace into wp_users values (?, ?, ?, ?)',
  small,
  oneOf(...SLUGS),
  text(1),
  text(2),
);
const edit = fc.oneof(
  addMeta,
  addTerm,
  putPost,
  putTerm,
  putUser,
  fc.oneof(
    ...Object.entries(columns).map(([name, given]) =>
      statement(`update wp_posts set ${name} = ? where ID = ?`, given, id),
    ),
  ),
  statement(
    'update wp_postmeta set meta_value = ? where post_id % 7 = ? and meta_key = ?',
    value,
    small,
    key,
  ),
  statement('update wp_postmeta set post_id = ? where post_id = ? limit 1', id, id),
  statement("insert into wp_postmeta values (null, ?, '_thumbnail_id', ?)", id, id),
  statement("insert into wp_usermeta values (null, ?, 'first_name', ?)", small, text(2)),
  statement('delete from wp_postmeta where post_id = ? and meta_key = ?', id, key),
  statement('delete from wp_posts where ID = ?', id),
  statement('delete from wp_term_relationships where object_id = ?', id),
  statement('delete from wp_users where ID = ?', small),
  statement(
    "replace into wp_options values ('permalink_structure', ?)",
    oneOf('', '/%category%/%postname%/', '/%author%/%post_id%'),
  ),
  statement("replace into wp_options values ('blogname', ?)", text(2)),
);

const metaType = oneOf(
  undefined,
  undefined,
  'CHAR',
  'BINARY',
  'NUMERIC',
  'UNSIGNED',
  'DECIMAL',
  'DATE',
  'DATETIME',
  'TIME',
);
const typed = (compares, operands) =>
  fc
    .oneof(
      fc.record({ type: oneOf(undefined, 'CHAR', 'BINARY'), value: operands(fc.oneof(value, fc.boolean())) }),
      fc.record({
        type: oneOf(undefined, 'NUMERIC', 'UNSIGNED', 'DECIMAL'),
        value: operands(oneOf(-3, 0, 1, 8, 100)),
      }),
      fc.record({
        type: oneOf('DATE', 'DATETIME'),
        value: operands(oneOf('2026-01-15', '2026-01-15 10:30:00')),
      }),
    )
    .chain((rest) => fc.record({ key, compare: oneOf(...compares) }).map((head) => ({ ...head, ...rest })));
const clause = fc.oneof(
  typed(['EQUAL_TO', 'NOT_EQUAL_TO', 'GREATER_THAN', 'LESS_THAN_OR_EQUAL_TO'], (one) => one),
  typed(['IN', 'NOT_IN', 'BETWEEN', 'NOT_BETWEEN'], (one) => fc.tuple(one, one)),
  fc.record({
    key,
    compare: oneOf('LIKE', 'NOT_LIKE'),
    type: oneOf(undefined, undefined, 'BINARY'),
    value: text(1),
  }),
  fc.record({ key, compare: oneOf('EXISTS', 'NOT_EXISTS') }),
);
const order = oneOf('ASC', 'DESC');
const named = oneOf('one', 'ONE', 'two', 'café', 'cafe', '日', 'Three 3');
const narrowing = fc.oneof(
  { weight: 5, arbitrary: fc.record({ metaQuery: clause }) },
  fc.record({ metaQuery: fc.record({ relation: oneOf('AND', 'OR'), metaArray: fc.tuple(clause, clause) }) }),
  { weight: 3, arbitrary: fc.record({ search: fc.oneof(text(1), text(3)) }) },
  fc.oneof(...['authorName', 'categoryName', 'tag', 'name'].map((name) => fc.record({ [name]: named }))),
  fc.oneof(
    fc.record({ author: small }),
    fc.record({ in: fc.tuple(id, id, id) }),
    fc.record({ notIn: fc.tuple(id) }),
  ),
  fc.record({ dateQuery: fc.record({ before: oneOf({ year: 2021 }) }) }),
  oneOf({}, {}, { dateQuery: { after: { year: 2000 } } }),
);
const ordering = fc.array(
  fc.oneof(
    fc.record({ field: oneOf('DATE', 'MODIFIED', 'TITLE', 'TITLE', 'SLUG'), order }),
    fc.record({ field: oneOf('META'), metaKey: key, metaType, order }),
  ),
  { maxLength: 2 },
);
const where = fc
  .tuple(narrowing, ordering, oneOf(['any'], ['any'], ['post'], ['page', 'product']))
  .map(([filter, orderby, postType]) => ({ ...filter, orderby, postType }));

const LIST = `query ($where: PostWhere, $key: String!, $after: String, $before: String) {
  posts(where: $where, first: 7, after: $after) {
    totalCount metaFacet(key: $key) { value count }
    edges { cursor node { databaseId } } pageInfo { hasNextPage hasPreviousPage endCursor }
  }
  back: posts(where: $where, last: 3, before: $before) { nodes { databaseId } }
}`;
const SITE = `{
  posts(first: 100, where: { postType: ["any"] }) { nodes {
    id slug uri title excerpt content date dateGmt modified modifiedGmt status postType parentDatabaseId allMeta
    author { node { name slug firstName avatar { url } } } featuredImage { node { sourceUrl } }
    categories { nodes { name slug } } tags { nodes { name slug } }
  } }
  categories { nodes { name count } } tags { nodes { name count } } users { nodes { name } }
  postTypes { name count metaKeys { key count } } generalSettings { title }
  ${SLUGS.map((slug, index) => `slug${index}: post(id: "${slug || 'none'}", idType: SLUG) { id } uri${index}: post(id: "/${slug}/", idType: URI) { id }`).join(' ')}
  ${Array.from({ length: POSTS }, (_, number) => `id${number}: post(id: ${number + 1}) { id }`).join(' ')}
}`;

describeWithLoggingDatabases('the mirror against SQL', (server) => {
  it.each(METHODS)(
    'gives the same answers after random edits, following by %s',
    { timeout: 180_000 },
    async (method) => {
      let seed = 1000 * SEED + 100 * METHODS.indexOf(method);
      const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: seed++, numRuns, unbiased: true });
      const options = { postTypes: ['product', 'product_variation'] };
      // One of the two runs has a file that overrides some rows.
      const files =
        method === 'select' ? { 'posts/two.md': markdown({ title: 'File', size: 8 }) } : undefined;
      const mirror = await openMirror(server(), method, [], { ...options, maxAge: 30 }, files);
      const { database } = mirror;
      const sql = await startSite(
        {},
        { ...options, content: files && mirror.folder, wordpress: database.url, expose: ['*'], maxAge: 0 },
      );
      onTestFinished(() => sql.close());
      const first = [
        [putPost, 2 * POSTS],
        [addMeta, 8 * POSTS],
        [addTerm, POSTS],
        [putTerm, 8],
        [putUser, 6],
      ];
      await database.query(first.flatMap(([kind, count]) => sample(kind, count)).join(';'));

      let nonEmpty = 0;
      for (let round = 0; round < ROUNDS; round++) {
        await database.query(sample(edit, 25).join(';'));
        await caughtUp(mirror);
        expect(await mirror.data(SITE)).toEqual(await sql.data(SITE));
        for (const variables of sample(fc.record({ where, key }), QUERIES)) {
          const expected = await sql.run(LIST, variables);
          expect(await mirror.run(LIST, variables), JSON.stringify(variables)).toEqual(expected);
          const cursor = expected.data?.posts.edges.at(-2)?.cursor;
          if (!cursor) continue;
          nonEmpty++;
          const next = { ...variables, after: cursor, before: cursor };
          expect(await mirror.run(LIST, next), JSON.stringify(next)).toEqual(await sql.run(LIST, next));
        }
        expect(await mirrorStatus(mirror)).toMatchObject({ state: 'serving', following: method });
      }
      expect(nonEmpty).toBeGreaterThan((ROUNDS * QUERIES) / 4);
    },
  );
});
