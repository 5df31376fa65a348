import { expect, it } from 'vitest';
import { RequestContext } from '../../src/site/request-context.ts';

it('loads a key that is asked of a post after its other keys were sent for', async () => {
  const loadMeta = async (posts, keys = ['a', 'b', 'c']) => posts.map(() => ({ keys, values: keys }));
  const site = {
    accessFor: () => ({}),
    viewsFor: () => [{ traits: { kind: 'DATABASE' }, parts: { meta: loadMeta } }],
  };
  const context = new RequestContext(site, 'visitor');
  const post = { source: 'DATABASE' };
  expect((await context.loadMeta(post, 'a')).keys).toEqual(['a']);
  expect((await context.loadMeta(post, 'b')).keys).toEqual(['a', 'b', 'c']);
});
