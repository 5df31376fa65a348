import { describe, expect, it, onTestFinished } from 'vitest';
import recorded from '../../fixtures/meta-calls.json' with { type: 'json' };
import { mutate, mutationError } from '../../support/mutations.ts';
import type { Seeder } from '../../support/seed.ts';
import { WRITE_TOKEN } from '../../support/site.ts';

export function describeWrites(seed: Seeder) {
  async function open(posts) {
    const site = await seed(posts);
    onTestFinished(() => site.close());
    const { nodes } = (await site.data('{ posts(first: 100) { nodes { id author { node { id } } } } }'))
      .posts;
    return {
      site,
      ids: { Post: nodes.map((node) => node.id), User: nodes.map((node) => node.author?.node.id) },
    };
  }

  describe('writes', () => {
    it.each(['Post', 'User'])('follow the 60 sequences that WordPress gave, for a %s', async (owner) => {
      const { site, ids } = await open(
        recorded.sequences.map((_, index) => ({ slug: `p${index}`, author: `u${index}` })),
      );
      expect(ids[owner]).toHaveLength(60);
      for (const [index, { steps }] of recorded.sequences.entries()) {
        for (const { op, changed, single, values, ...args } of steps) {
          expect(
            await mutate(site, op, { id: ids[owner][index], ...args }, owner),
            `${index}: ${op} ${JSON.stringify(args)}`,
          ).toEqual({ changed, single, values });
        }
      }

      const restarted = await site.another();
      for (const [index, { allMeta }] of recorded.sequences.entries()) {
        const { data } = await restarted.execute({
          query: `{ node(id: "${ids[owner][index]}") { ... on NodeWithMeta { allMeta } } }`,
          token: WRITE_TOKEN,
        });
        // PHP spells an empty object as an empty list.
        expect(data.node.allMeta).toEqual({ ...allMeta });
      }
    });

    it('take 8 and "8" for the same value, and keys by their exact spelling', async () => {
      const { site, ids } = await open([{ slug: 'a', meta: { n: ['8'] } }]);
      const [id] = ids.Post;
      expect(await mutate(site, 'update', { id, key: 'n', value: 8 })).toMatchObject({ changed: false });
      expect(await mutate(site, 'delete', { id, key: 'N' })).toMatchObject({ changed: false });
      expect(await mutate(site, 'delete', { id, key: 'n', value: 8 })).toMatchObject({
        changed: true,
        values: [],
      });
    });

    it('increment the first row, or start from 0, and refuse text', async () => {
      const { site, ids } = await open([
        { slug: 'a', meta: { price: ['0.10', '5'], code: ['007'], word: ['many'] } },
      ]);
      const [id] = ids.Post;
      expect((await mutate(site, 'increment', { id, key: 'price', by: 2 })).values).toEqual(['2.10', '5']);
      expect(String((await mutate(site, 'increment', { id, key: 'views', by: -3 })).single)).toBe('-3');
      for (const key of ['code', 'word'])
        expect(await mutationError(site, 'increment', { id, key })).toMatchObject({ code: 'BAD_USER_INPUT' });
    });

    it('let one of many concurrent unique adds through', async () => {
      const { site, ids } = await open([{ slug: 'a' }]);
      const results = await Promise.all(
        Array.from({ length: 20 }, (_, value) =>
          mutate(site, 'add', { id: ids.Post[0], key: 'k', value: `v${value}`, unique: true }),
        ),
      );
      const winners = results.flatMap(({ changed }, index) => (changed ? [`v${index}`] : []));
      expect(winners).toHaveLength(1);
      expect(results.at(-1).values).toEqual(winners);
    });

    it('show later in the same mutation, and in the next list', async () => {
      const { site, ids } = await open([{ slug: 'a' }]);
      const count = '{ posts(where: { metaQuery: { key: "k", value: "two" } }) { totalCount } }';
      expect((await site.data(count)).posts.totalCount).toBe(0);
      const add = (value) =>
        `${value}: addPostMeta(id: "${ids.Post[0]}", key: "k", value: "${value}") { post { meta(key: "k") } }`;
      expect(await site.data(`mutation { ${add('one')} ${add('two')} }`, {}, WRITE_TOKEN)).toEqual({
        one: { post: { meta: ['one'] } },
        two: { post: { meta: ['one', 'two'] } },
      });
      expect((await site.data(count)).posts.totalCount).toBe(1);
    });

    it.each(['wp_capabilities', 'WP_2_Capabilities ', 'wp_user_level', 'session_tokens'])(
      'never touch a user’s %j',
      async (key) => {
        const { site, ids } = await open([{ slug: 'a', author: 'nora' }]);
        expect(
          await mutationError(site, 'update', { id: ids.User[0], key, value: 'x' }, 'User'),
        ).toMatchObject({ code: 'FORBIDDEN' });
      },
    );
  });
}
