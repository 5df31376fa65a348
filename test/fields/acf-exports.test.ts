import { expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { declare, openTyped } from './support.ts';

const rule = (param, value) => ({ param, operator: '==', value });
const group = (title, fields, rules = [rule('post_type', 'post')]) => ({
  key: `group_${title}`,
  title,
  fields,
  location: [rules],
});
const text = (name) => ({ name, type: 'text' });

async function read(groups, frontmatter, selection) {
  const site = await openTyped({ a: frontmatter }, JSON.stringify(groups));
  return (await site.data(`{ post(slug: "a") { ${selection} } }`)).post;
}

it('renames what clashes, since titles were not chosen for GraphQL', async () => {
  const groups = [
    group('Author', [text('bio')]),
    group('User', [text('a-b'), text('a_b')]),
    group('Hero', [{ name: 'image', type: 'group', sub_fields: [text('alt')] }]),
    group('Hero', [text('bio')]),
    group('Hero image', [text('bio')]),
  ];
  expect(
    await read(
      groups,
      { bio: 'x', 'a-b': '1', a_b: '2' },
      'authorFields { bio } userFields { aB aB2 } heroFields { bio } heroImageFields { bio }',
    ),
  ).toEqual({
    authorFields: { bio: 'x' },
    userFields: { aB: '1', aB2: '2' },
    heroFields: { bio: 'x' },
    heroImageFields: { bio: 'x' },
  });
});

it('reads switches spelt as text, choices under headings, and fields that share a name', async () => {
  const fields = [
    { name: 'size', type: 'select', multiple: '0', choices: { Small: { s: 'S' }, Large: { l: 'L' } } },
    { name: 'tint', type: 'radio', choices: { red: 'Red' } },
    { name: 'tint', type: 'radio', choices: { blue: 'Blue' } },
    { name: 'amount', type: 'number' },
    text('amount'),
    text('pin'),
    { name: 'pin', type: 'password' },
  ];
  const post = await read(
    [group('G', fields)],
    { size: 'l', tint: 'blue', amount: 'some', pin: '1' },
    'g { size tint amount } allMeta',
  );
  expect(post.g).toEqual({ size: 'l', tint: 'blue', amount: 'some' });
  expect(post.allMeta).not.toHaveProperty('pin');
});

it('requires a field only where every post of the type has the group', async () => {
  const required = (name, value = 1) => [{ ...text(name), required: value, conditional_logic: 0 }];
  const groups = [
    group('A', required('always')),
    group('B', required('never', '0')),
    group('C', required('sometimes'), [rule('post_type', 'post'), rule('post_category', 'category:news')]),
  ];
  const { folder } = await openTyped({ a: {} });
  expect((await runCli(['check', folder, '--fields', declare(JSON.stringify(groups))])).stdout).toBe(
    'a.md:2: error: "always" is required\n1 post, 1 error and 0 warnings.\n',
  );
});
