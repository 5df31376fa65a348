import fc from 'fast-check';

// Queries answered the slow and obvious way, sharing no code with the product.

const WORDS = ['red', 'Red', 'blue', 'crème', 'creme', 'green tea'];
const NUMBERS = ['-3', '0', '2', '2.5', '10', '7 kg'];
const DATES = ['2021-05-01 00:00:00', '2022-05-01 00:00:00', '2023-05-01 08:00:00'];

const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const compare = (a, b) => (a < b ? -1 : Number(a > b));
const READ = {
  CHAR: plain,
  BINARY: (text) => text,
  NUMERIC: (text) => Number.parseInt(text, 10) || 0,
  DECIMAL: (text) => Number.parseFloat(text) || 0,
};

const rows = (values) => fc.array(fc.constantFrom(...values), { maxLength: 2 });

export const anyPost = fc
  .record({
    title: fc.constantFrom(...WORDS),
    date: fc.constantFrom(...DATES),
    status: fc.constantFrom('publish', 'publish', 'publish', 'draft'),
    tags: fc.subarray(['x', 'y']),
    word: rows(WORDS),
    size: rows(NUMBERS),
    rare: fc.integer({ min: 0, max: 400 }).map((number) => [String(number)]),
  })
  .map(({ word, size, rare, ...post }) => ({
    ...post,
    meta: Object.fromEntries(Object.entries({ word, size, rare }).filter(([, values]) => values.length > 0)),
  }));

const OPERATORS = {
  EQUAL_TO: (value, [bound]) => value === bound,
  NOT_EQUAL_TO: (value, [bound]) => value !== bound,
  GREATER_THAN: (value, [bound]) => value > bound,
  GREATER_THAN_OR_EQUAL_TO: (value, [bound]) => value >= bound,
  LESS_THAN: (value, [bound]) => value < bound,
  LESS_THAN_OR_EQUAL_TO: (value, [bound]) => value <= bound,
  IN: (value, bounds) => bounds.includes(value),
  NOT_IN: (value, bounds) => !bounds.includes(value),
  BETWEEN: (value, [low, high]) => value >= low && value <= high,
  NOT_BETWEEN: (value, [low, high]) => value < low || value > high,
  LIKE: (value, [part]) => value.includes(part),
  NOT_LIKE: (value, [part]) => !value.includes(part),
  EXISTS: () => true,
  NOT_EXISTS: () => false,
};

function clauseOn(key, types, bound, operators) {
  return fc
    .tuple(fc.constantFrom(...operators), fc.constantFrom(...types), bound, bound)
    .map(([compare, type, one, other]) => ({
      key,
      compare,
      type,
      ...(!compare.endsWith('EXISTS') && { value: /IN$|BETWEEN/.test(compare) ? [one, other] : one }),
    }));
}

const NOT_TEXTUAL = Object.keys(OPERATORS).filter((name) => !name.endsWith('LIKE'));
const anyClause = fc.oneof(
  clauseOn('word', ['CHAR', 'BINARY'], fc.constantFrom(...WORDS, 're'), Object.keys(OPERATORS)),
  clauseOn('size', ['NUMERIC', 'DECIMAL'], fc.constantFrom('-3', '0', '2', '7'), NOT_TEXTUAL),
  clauseOn('rare', ['NUMERIC'], fc.integer({ min: 0, max: 12 }).map(String), NOT_TEXTUAL),
);
const groupOf = (part) =>
  fc.record({
    relation: fc.constantFrom('AND', 'OR'),
    metaArray: fc.array(part, { minLength: 1, maxLength: 3 }),
  });
const order = fc.constantFrom('ASC', 'DESC');

export const anyWhere = fc.record(
  {
    metaQuery: fc.oneof(anyClause, groupOf(fc.oneof(anyClause, groupOf(anyClause)))),
    tag: fc.constantFrom('x', 'y', ''),
    orderby: fc.array(
      fc.oneof(
        fc.record({ field: fc.constantFrom('DATE', 'TITLE'), order }),
        fc.record({
          field: fc.constant('META'),
          metaKey: fc.constant('word'),
          metaType: fc.constantFrom('CHAR', 'BINARY'),
          order,
        }),
        fc.record({
          field: fc.constant('META'),
          metaKey: fc.constantFrom('size', 'rare'),
          metaType: fc.constantFrom('NUMERIC', 'DECIMAL'),
          order,
        }),
      ),
      { maxLength: 2 },
    ),
  },
  { requiredKeys: ['metaQuery', 'orderby'] },
);

function holds(post, query) {
  if (query.metaArray)
    return query.metaArray[query.relation === 'AND' ? 'every' : 'some']((inner) => holds(post, inner));
  const values = post.meta[query.key];
  if (!values) return query.compare === 'NOT_EXISTS';
  const read = READ[query.type];
  return values.some((value) => OPERATORS[query.compare](read(value), [query.value ?? []].flat().map(read)));
}

function sortValue(post, { field, metaKey, metaType }) {
  if (field === 'META') return post.meta[metaKey] && READ[metaType](post.meta[metaKey][0]);
  return { DATE: post.date, TITLE: plain(post.title), ID: post.databaseId }[field];
}

export function comparator(where) {
  const dateOrder = where.orderby.find((term) => term.field === 'DATE')?.order ?? 'DESC';
  const terms = [...where.orderby, { field: 'DATE', order: dateOrder }, { field: 'ID', order: dateOrder }];
  return (a, b) => {
    for (const term of terms) {
      const [left, right] = [sortValue(a, term), sortValue(b, term)];
      if (left === right) continue;
      if (left === undefined || right === undefined) return left === undefined ? 1 : -1;
      return term.order === 'ASC' ? compare(left, right) : compare(right, left);
    }
    return 0;
  };
}

export function answer(posts, where) {
  return posts
    .filter(
      (post) =>
        post.status === 'publish' &&
        (!where.tag || post.tags.includes(where.tag)) &&
        holds(post, where.metaQuery),
    )
    .sort(comparator(where));
}
