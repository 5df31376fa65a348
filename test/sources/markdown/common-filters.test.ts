import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { metricsOf } from '../../support/metrics.ts';
import { markdown, openSite, READ_TOKEN, WRITE_TOKEN } from '../../support/site.ts';

const QUERY = `query ($color: JSON, $least: JSON, $tag: String, $after: String, $order: OrderEnum = ASC) {
  posts(first: 3, after: $after, where: {
    tag: $tag, stati: [ANY], orderby: { field: META, metaKey: "rank", order: $order }
    metaQuery: { metaArray: [
      { key: "color", value: $color }, { key: "price", compare: GREATER_THAN_OR_EQUAL_TO, value: $least }
    ] }
  }) { nodes { slug } pageInfo { hasNextPage endCursor } }
}`;
const color = fc.constantFrom('red', 'blue', 'green');
const fields = fc.record({
  color,
  price: fc.nat(9),
  tags: fc.subarray(['x']),
  status: fc.constantFrom('publish', 'publish', 'draft'),
});
const round = fc.record({
  rank: fc.nat(59),
  edit: fc.option(fields),
  variables: fc.record({
    color,
    least: fc.nat(9),
    tag: fc.constantFrom('x', null),
    order: fc.constantFrom('ASC', 'DESC'),
  }),
  token: fc.constantFrom(undefined, READ_TOKEN),
});

it('a filter that keeps coming back gets an index, which follows edits', async () => {
  const posts = fc.sample(fields, { seed: 1, numRuns: 60 });
  const fileOf = (post, rank) => [`p${rank}.md`, markdown({ ...post, rank })];
  const site = await openSite(Object.fromEntries(posts.map(fileOf)), { watch: false, responseCache: false });
  const url = await site.listen();
  const found = async (variables, token) => {
    const slugs = [];
    for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
      const { posts: list } = await site.data(QUERY, { ...variables, after: page.endCursor }, token);
      slugs.push(...list.nodes.map(({ slug }) => slug));
      page = list.pageInfo;
    }
    return slugs;
  };

  await site.data(QUERY, { color: 'red', least: 0 });
  const bytesAtFirst = (await metricsOf(url)).postmeta_index_bytes;
  await found({ color: 'red', least: 0 }, undefined);
  await found({ color: 'red', least: 1 }, undefined);
  await found({ color: 'red', least: 2 }, undefined);
  expect((await metricsOf(url)).postmeta_index_bytes).toBeGreaterThan(bytesAtFirst);

  for (const { rank, edit, variables, token } of fc.sample(round, { seed: 2, numRuns: 200 })) {
    posts[rank] = edit;
    if (edit) site.write(Object.fromEntries([fileOf(edit, rank)]));
    else rmSync(join(site.folder, `p${rank}.md`), { force: true });
    await site.data('mutation { purgeCache }', {}, WRITE_TOKEN);
    const matches = (post) =>
      post?.color === variables.color &&
      post.price >= variables.least &&
      (!variables.tag || post.tags.length > 0) &&
      (token || post.status === 'publish');
    const slugs = posts.flatMap((post, n) => (matches(post) ? [`p${n}`] : []));
    expect(await found(variables, token)).toEqual(variables.order === 'ASC' ? slugs : slugs.reverse());
  }
});
