import { expect, it } from 'vitest';
import { fileId, mutate, mutationError } from '../support/mutations.ts';
import { openTyped } from './support.ts';

const id = fileId('recipes/a');
const open = () => openTyped({ 'recipes/a': { prep_time: '1 h' }, 'posts/b': {} });

it.each([
  ['update', { key: 'servings', value: 0 }, '"servings" must be at least 1, but is 0'],
  [
    'add',
    { key: 'difficulty', value: 'Brutal' },
    '"difficulty" must be one of Easy, Medium, Hard, but is "Brutal"',
  ],
  ['increment', { key: 'servings', by: -4 }, '"servings" must be at least 1, but is 0'],
  ['update', { key: 'prep_time', value: '<br>' }, '"prep_time" is required'],
  ['delete', { key: 'prep_time' }, '"prep_time" is required'],
])('refuses to %s %j', async (op, args, reason) => {
  const site = await open();
  expect(await mutationError(site, op, { id, ...args })).toEqual({
    code: 'BAD_USER_INPUT',
    message: `The field ${reason}.`,
  });
  expect((await site.data('{ post(slug: "a") { allMeta } }')).post.allMeta).toEqual({ prep_time: ['1 h'] });
});

it.each([
  [' <b>5</b>\n min<script>alert(1)</script>', '5 min'],
  ['1 < 2 & &lt;b&gt;', '1 < 2 & &lt;b&gt;'],
  ['a<<b>img src=x onerror=y>', 'a'],
])('sanitises %j to %j', async (value, stored) => {
  expect((await mutate(await open(), 'update', { id, key: 'prep_time', value })).single).toBe(stored);
});

it('increments from the default, and leaves other types free', async () => {
  const site = await open();
  expect((await mutate(site, 'increment', { id, key: 'servings' })).single).toBe(5);
  expect(
    (await mutate(site, 'update', { id: fileId('post/b'), key: 'servings', value: 'many' })).single,
  ).toBe('many');
});

it("checks a repeater's rows, and lets an item be removed", async () => {
  const site = await openTyped(
    { 'recipes/a': { steps: 0, steps_0_n: 1 } },
    'g: { postTypes: [any], fields: { steps: { type: group, list: true, fields: { n: { type: integer, required: true } } } } }',
  );
  expect((await mutationError(site, 'update', { id, key: 'steps_0_n', value: '' })).message).toContain(
    'is required',
  );
  expect((await mutate(site, 'delete', { id, key: 'steps_0_n' })).values).toEqual([]);
});
