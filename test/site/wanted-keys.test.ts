import { expect, it } from 'vitest';
import { Visit } from '../../src/site/visit.ts';

it('loads a key that is asked of a post after its other keys were sent for', async () => {
  const loadMeta = async (posts, keys = ['a', 'b', 'c']) => posts.map(() => ({ keys, values: keys }));
  const site = { accessFor: () => ({}), viewsFor: () => [{ kind: 'DATABASE', loadMeta }] };
  const visit = new Visit(site, 'visitor');
  const post = { source: 'DATABASE' };
  expect((await visit.loadMeta(post, 'a')).keys).toEqual(['a']);
  expect((await visit.loadMeta(post, 'b')).keys).toEqual(['a', 'b', 'c']);
});
