import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { pageOf, type Seeder } from '../../support/seed.ts';
import { READ_TOKEN } from '../../support/site.ts';
import { answer, anyPost, anyWhere, comparator } from './plain-model.ts';

const slugs = (posts) => posts.map((post) => post.slug);

/** A site of random posts, and the same posts in a list that follows its edits. */
async function openModel(seed: Seeder, count: number) {
  const posts = new Map(
    fc
      .sample(anyPost, { seed: count, numRuns: count })
      .map((post, index) => [`p${index}`, { ...post, slug: `p${index}` }]),
  );
  const site = await seed([...posts.values()]);
  onTestFinished(() => site.close());
  const ids = new Map();
  for (let offset = 0; offset < count; offset += 1000) {
    const page = await site.data(
      `{ posts(first: 1000, offset: ${offset}, where: { status: ANY }) { nodes { slug databaseId } } }`,
      {},
      READ_TOKEN,
    );
    for (const node of page.posts.nodes) ids.set(node.slug, node.databaseId);
  }
  const find = async (slug) =>
    (await site.data(`{ post(slug: "${slug}") { databaseId excerpt(format: RAW) } }`, {}, READ_TOKEN)).post;
  let edits = 0;

  return {
    site,
    answer: (where) =>
      answer(
        [...posts.values()].map((post) => ({ ...post, databaseId: ids.get(post.slug) })),
        where,
      ),
    async put(slug, fields) {
      const post = { ...fields, slug, excerpt: `Edit ${++edits}` };
      posts.set(slug, post);
      await site.put(post);
      await expect.poll(() => find(slug)).toMatchObject({ excerpt: post.excerpt });
      ids.set(slug, (await find(slug)).databaseId);
    },
    async remove(slug) {
      await site.remove(posts.get(slug));
      posts.delete(slug);
      await expect.poll(() => find(slug)).toBeNull();
    },
  };
}

export function describePaging(seed: Seeder) {
  describe('against a plain filter and sort', () => {
    it('gives the same posts, count and facets, before and after edits', { timeout: 180_000 }, async () => {
      // Enough posts that a rare value is found through its index, and not by walking the list.
      const model = await openModel(seed, 1800);
      const edits = fc.sample(anyPost, { seed: 1, numRuns: 30 });
      const wheres = fc.sample(anyWhere, { seed: 2, numRuns: 90 });
      for (const [round, where] of [...wheres, ...wheres.slice(-30)].entries()) {
        if (round >= wheres.length)
          await model.put(model.answer(where)[0]?.slug ?? `new${round}`, edits.pop());
        const expected = model.answer(where);
        const offset = round % 4;
        const label = JSON.stringify(where);
        expect(await pageOf(model.site, { where, first: 25, offset }), label).toMatchObject({
          slugs: slugs(expected.slice(offset, offset + 25)),
          totalCount: expected.length,
          hasNextPage: expected.length > offset + 25,
        });
        expect((await pageOf(model.site, { where, last: 7 })).slugs, label).toEqual(
          slugs(expected.slice(-7)),
        );

        const { posts } = await model.site.data(
          'query ($where: PostWhere) { posts(where: $where) { metaFacet(key: "word") { value count } } }',
          { where },
        );
        const words = expected.flatMap((post) => [...new Set(post.meta.word)]);
        expect(Object.fromEntries(posts.metaFacet.map(({ value, count }) => [value, count])), label).toEqual(
          Object.fromEntries(
            [...new Set(words)].map((word) => [word, words.filter((other) => other === word).length]),
          ),
        );
      }
    });

    it.each(['forwards', 'backwards'])(
      'pages %s with no gap or repeat while posts come and go',
      async (direction) => {
        const model = await openModel(seed, 50);
        const forwards = direction === 'forwards';
        const fresh = fc.sample(anyPost, { seed: 3, numRuns: 400 });
        for (const where of fc.sample(anyWhere, { seed: forwards ? 4 : 5, numRuns: 14 })) {
          const compare = comparator(where);
          let edge = null;
          let cursor = null;
          for (let more = true; more; ) {
            const all = model.answer(where);
            const rest = all.filter(
              (post) => !edge || (forwards ? compare(post, edge) > 0 : compare(post, edge) < 0),
            );
            const expected = forwards ? rest.slice(0, 9) : rest.slice(-9);
            const page = await pageOf(
              model.site,
              forwards ? { where, first: 9, after: cursor } : { where, last: 9, before: cursor },
            );
            more = rest.length > 9;
            expect(page, JSON.stringify(where)).toMatchObject({
              slugs: slugs(expected),
              [forwards ? 'hasNextPage' : 'hasPreviousPage']: more,
              [forwards ? 'hasPreviousPage' : 'hasNextPage']: rest.length < all.length,
            });
            if (!more) break;
            edge = forwards ? expected.at(-1) : expected[0];
            cursor = forwards ? page.endCursor : page.startCursor;
            await Promise.all([model.remove(edge.slug), model.put(`new${fresh.length}`, fresh.pop())]);
          }
        }
      },
    );
  });
}
