import { expect, it } from 'vitest';
import { subscribe } from '../support/events.ts';
import { openSite } from '../support/site.ts';

it.each([
  'subscription { postChanged @skip(if: true) { id } }',
  'subscription ($on: Boolean = false) { postChanged @include(if: $on) { id } }',
  'subscription { ... @skip(if: true) { postChanged { id } } }',
  'subscription { ...F } fragment F on Subscription { ...F postChanged @include(if: false) { id } }',
])('refuses %s as invalid', async (query) => {
  const site = await openSite();
  expect((await site.run(query)).errors).toMatchObject([
    {
      message: expect.stringContaining('at its top level'),
      extensions: { code: 'GRAPHQL_VALIDATION_FAILED' },
    },
  ]);
  expect(site.logs).toEqual([]);
});

it("lets a subscription leave out an event's fields", async () => {
  const site = await openSite();
  const query = 'subscription { postChanged { kind id @skip(if: true) } }';
  const { changes } = await subscribe(site.gateway.fetch, 'http://localhost/graphql', query);
  site.write({ 'a.md': '# A' });
  await expect.poll(() => changes()[0]).toEqual({ kind: 'CREATED' });
});
