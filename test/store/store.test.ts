import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { totalOrder } from '../../src/model/query/order.ts';
import { SortedIndex } from '../../src/store/sorted-index.ts';
import { Store } from '../../src/store/store.ts';
import { storeView } from '../../src/store/view.ts';

const WHOLE = { after: null, before: null, backwards: false, offset: 0, limit: 10_000 };

const postOf = (id, meta, more = {}) => ({
  ...{ kind: 'post', source: 'FILE', key: `post/p${id}`, databaseId: id, type: 'post', status: 'publish' },
  ...{
    slug: `p${id}`,
    uri: `/p${id}/`,
    title: null,
    excerpt: null,
    date: null,
    modified: null,
    parentId: null,
  },
  ...{ sourcePath: null, author: null, terms: [], image: null },
  meta: { keys: Object.keys(meta), values: Object.values(meta) },
  ...more,
});

async function idsIn(snapshot, filter, terms = []) {
  const hits = await storeView(snapshot, 'staff').posts.listPosts(
    { filter, order: totalOrder(terms) },
    WHOLE,
  );
  return hits.map(({ post }) => post.databaseId);
}

it('gives back each post as it was put, whether its values are shared or not', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom('\0', 'a', '"', '[', '1', '\ud800', 'é') }),
    fc.string({ minLength: 100, maxLength: 200 }),
  );
  const moment = fc.constantFrom('0001-01-01T00:00:00', '2026-01-15T10:09:08', '9999-12-31T23:59:59');
  const fields = fc.record({
    slug: text,
    title: fc.option(text),
    sourcePath: text,
    date: fc.option(fc.record({ local: moment, gmt: fc.option(moment) })),
    extra: fc.oneof(text, fc.json().map(JSON.parse)),
  });
  const values = fc.tuple(text, fc.json().map(JSON.parse));
  const posts = fc
    .sample(fc.tuple(fields, values), { seed: 1, numRuns: 4000 })
    .map(([own, [a, b]], id) =>
      postOf(id, { a, b: JSON.parse(JSON.stringify(b)) }, JSON.parse(JSON.stringify(own))),
    );
  posts.push(postOf(-(2 ** 52), { huge: 'é'.repeat(2 ** 20), next: 'x'.repeat(200) }, { extra: null }));
  const store = new Store({ fields: ['extra'] });
  for (const post of posts) store.put(post);

  expect([...store.current().posts()]).toEqual(posts);
  expect(posts.filter((post) => store.find('number', post.databaseId)[0].key !== post.key)).toEqual([]);
});

it('answers from an old snapshot as it did then, across edits and compaction', async () => {
  const store = new Store();
  const ranks = new Map();
  const versions = [];
  const edit = fc.record({ id: fc.integer({ min: 1, max: 300 }), rank: fc.option(fc.nat(20)) });
  const tables = new Set();
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 40, size: 'max' }), {
    seed: 2,
    numRuns: 200,
  })) {
    for (const { id, rank } of edits) {
      if (rank === null) store.delete(`post/p${id}`);
      else store.put(postOf(id, { rank, filler: 'x'.repeat(1000) }));
      ranks.set(id, rank);
    }
    const expected = [...ranks].filter(([, rank]) => rank !== null).sort(([a, x], [b, y]) => x - y || b - a);
    versions.push({ snapshot: store.current(), expected });
    tables.add(store.current().table);
    for (const { snapshot, expected } of [versions.at(-1), versions.at(-2), versions.at(-30)].filter(
      Boolean,
    )) {
      const byRank = [{ field: 'meta', key: 'rank', cast: 'AUTO', descending: false }];
      const sevens = { meta: { key: 'rank', test: 'in', cast: 'DECIMAL', values: [7], negated: false } };
      const ids = expected.map(([id]) => id);
      expect(await idsIn(snapshot, {}, byRank)).toEqual(ids);
      expect(await idsIn(snapshot, sevens)).toEqual(
        expected.filter(([, rank]) => rank === 7).map(([id]) => id),
      );
      expect(edits.map(({ id }) => snapshot.find('slug', `p${id}`).length)).toEqual(
        edits.map(({ id }) => Number(ids.includes(id))),
      );
    }
    await setImmediate();
  }
  expect(tables.size).toBeGreaterThan(2);
});

it('builds an index for a filter only once doing without has cost as much, and at most one in a query', async () => {
  const store = new Store();
  const keys = Array.from({ length: 20 }, (_, index) => `k${index}`);
  for (let id = 1; id <= 2000; id++) store.put(postOf(id, Object.fromEntries(keys.map((key) => [key, id]))));
  const snapshot = store.current();
  const between = (key, id) => {
    const bound = { value: id, inclusive: true };
    return { key, test: 'range', cast: 'DECIMAL', negated: false, min: bound, max: bound };
  };
  await idsIn(snapshot, {});
  const sizes = [snapshot.table.indexes.bytes];
  for (let id = 1; id <= 120; id++) {
    const meta = { test: 'all', conditions: keys.map((key) => between(key, id)) };
    expect(await idsIn(snapshot, { meta })).toEqual([id]);
    sizes.push(snapshot.table.indexes.bytes);
  }
  const growth = sizes.slice(1).map((size, index) => size - sizes[index]);
  expect(growth.findIndex(Boolean)).toBeGreaterThan(keys.length);
  expect(Math.max(...growth)).toBeLessThan(1.5 * sizes[0]);
});

it('does not build the index of every order again when they do not fit together', async () => {
  const store = new Store();
  const keys = Array.from({ length: 260 }, (_, index) => `k${index}`);
  for (const id of [1, 2, 3]) store.put(postOf(id, Object.fromEntries(keys.map((key) => [key, id % 3]))));
  const listAll = async () => {
    for (const key of keys)
      expect(
        await idsIn(store.current(), {}, [{ field: 'meta', key, cast: 'AUTO', descending: true }]),
      ).toEqual([2, 1, 3]);
  };
  await listAll();
  const build = vi.spyOn(SortedIndex, 'build');
  await listAll();
  expect(build).not.toHaveBeenCalled();
});
