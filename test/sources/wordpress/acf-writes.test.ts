import { expect, it } from 'vitest';
import { toStored } from '../../../src/sources/wordpress/php/stored-value.ts';
import { declare } from '../../fields/support.ts';
import { describeWithDatabases } from '../../support/database.ts';
import { mutation } from '../../support/mutations.ts';
import { openDatabase } from '../../support/seed-database.ts';
import { WRITE_TOKEN } from '../../support/site.ts';

const field = (name, type = 'text', more = {}) => ({ key: `field_${name}`, name, type, ...more });
const FIELDS = [
  field('pic', 'image'),
  field('steps', 'repeater', {
    sub_fields: [
      field('text'),
      field('see', 'relationship'),
      field('tips', 'repeater', { sub_fields: [field('tip')] }),
    ],
  }),
  field('size', 'group', { sub_fields: [field('width', 'number'), field('folded', 'true_false')] }),
  field('size_note'),
  field('blocks', 'flexible_content', {
    layouts: {
      layout_1: { name: 'hero', sub_fields: [field('heading')] },
      layout_2: {
        name: 'quote',
        sub_fields: [field('words'), field('heading', 'text', { key: 'field_source' })],
      },
    },
  }),
  field('copy', 'clone'),
];
const EXPORT = JSON.stringify({
  key: 'group_a',
  title: 'Extra',
  fields: FIELDS,
  location: [[{ param: 'post_type', operator: '==', value: 'post' }]],
});

/** These rows, each with the row that names its field, which is called after the key's last word. */
const withKeyRows = (rows) =>
  Object.fromEntries(
    Object.entries(rows).flatMap(([key, value]) => [
      [key, [value]],
      [`_${key}`, [`field_${key === 'size_note' ? key : key.split('_').at(-1)}`]],
    ]),
  );
const THREE_STEPS = withKeyRows({
  steps: '3',
  steps_0_text: 'a',
  steps_1_text: 'b',
  steps_2_text: 'c',
  steps_2_tips: '1',
  steps_2_tips_0_tip: 'd',
});

describeWithDatabases('a write to an ACF field', (server) => {
  async function open(meta = {}, declaration = EXPORT, others = []) {
    const posts = [{ slug: 'a', columns: { ID: 1 }, meta }, ...others];
    const site = await openDatabase(server(), posts, { fields: declaration ? declare(declaration) : [] });
    const write = async (key, value, verb = 'update') => {
      const { data, errors } = await site.run(mutation(verb), { id: 1, key, value }, WRITE_TOKEN);
      return errors?.[0].extensions.code ?? data.result.changed;
    };
    const rows = async () => (await site.data('{ post(id: 1) { allMeta } }', {}, WRITE_TOKEN)).post.allMeta;
    return { site, write, rows };
  }

  it("stores a repeater's items as rows, and removes those left over", async () => {
    const { site, write, rows } = await open(THREE_STEPS);
    const steps = [{ text: 'Mix', see: [7], tips: [{ tip: 'Slowly' }] }, { text: 'Bake' }];
    expect(await write('steps', steps)).toBe(true);
    expect(await rows()).toEqual(
      withKeyRows({
        steps: '2',
        steps_0_text: 'Mix',
        steps_0_see: ['7'],
        steps_0_tips: '1',
        steps_0_tips_0_tip: 'Slowly',
        steps_1_text: 'Bake',
      }),
    );
    expect((await site.data('{ post(id: 1) { extra { steps { text } } } }')).post.extra.steps).toEqual([
      { text: 'Mix' },
      { text: 'Bake' },
    ]);
    expect(await write('steps', steps)).toBe(false);
    expect(await write('steps', [])).toBe(true);
    expect(await rows()).toEqual(withKeyRows({ steps: '' }));
  });

  it('keeps the parts of a group that it leaves out, and removes those that are null', async () => {
    const { write, rows } = await open(withKeyRows({ size_note: 'Mine' }));
    await write('size', { width: 3, folded: true }, 'add');
    await write('size', { width: 4 });
    expect(await rows()).toEqual(
      withKeyRows({ size_note: 'Mine', size: '', size_width: '4', size_folded: '1' }),
    );
    await write('size', { folded: null });
    expect(await rows()).toEqual(withKeyRows({ size_note: 'Mine', size: '', size_width: '4' }));
  });

  it('spreads a list inside an item, and flexible content', async () => {
    const { write, rows } = await open(withKeyRows({ blocks: toStored(['hero']), blocks_0_heading: 'Hi' }));
    await write('blocks', [{ acf_fc_layout: 'quote', words: 'So' }]);
    await write('steps_0_tips', [{ tip: 'x' }]);
    expect(await rows()).toEqual(
      withKeyRows({ blocks: ['quote'], blocks_0_words: 'So', steps_0_tips: '1', steps_0_tips_0_tip: 'x' }),
    );
  });

  it("gives a row of flexible content the key of its own layout's field", async () => {
    const { write, rows } = await open(withKeyRows({ blocks: toStored(['quote']) }));
    await write('blocks_0_heading', 'Anon');
    expect((await rows())._blocks_0_heading).toEqual(['field_source']);
  });

  it('adds the key row that a plain field lacks, even when the value is the same', async () => {
    const { write, rows } = await open({ size_note: ['Mine'] });
    expect([
      await write('pic', 611),
      await write('size_note', 'Mine'),
      await write('steps_0_text', 'a'),
    ]).toEqual([true, true, true]);
    expect(await rows()).toEqual(withKeyRows({ pic: '611', size_note: 'Mine', steps_0_text: 'a' }));
  });

  it('changes nothing when part of the value has no place', async () => {
    const { write, rows } = await open(THREE_STEPS);
    expect(await write('steps', [{ text: 'a' }, { txet: 'b' }])).toBe('BAD_USER_INPUT');
    expect(await write('blocks', [{ heading: 'No layout' }])).toBe('BAD_USER_INPUT');
    expect(await write('blocks', [{ acf_fc_layout: 'heor' }])).toBe('BAD_USER_INPUT');
    expect(await write('steps', [{ text: 'a' }], 'add')).toBe('WRITE_REFUSED');
    expect(await write('copy', { text: 'a' })).toBe('WRITE_REFUSED');
    expect(await rows()).toEqual(THREE_STEPS);
  });

  it("follows the database's own definitions when no export is named", async () => {
    const definition = (ID, post_parent, type, name, settings) => ({
      slug: `field_${name}`,
      type,
      excerpt: name,
      body: toStored(settings),
      columns: { ID, post_parent },
    });
    const { write, rows } = await open(
      withKeyRows({ steps: '2', steps_0_text: 'a', steps_1_text: 'b' }),
      '',
      [
        definition(10, 0, 'acf-field-group', 'extra', { location: JSON.parse(EXPORT).location }),
        definition(13, 10, 'acf-field', 'size', { type: 'group' }),
        definition(14, 13, 'acf-field', 'width', { type: 'number' }),
        definition(11, 10, 'acf-field', 'steps', { type: 'repeater' }),
        definition(12, 11, 'acf-field', 'text', { type: 'text' }),
      ],
    );
    await write('steps', [{ text: 'Mix' }]);
    await write('size', { width: 3 });
    expect(await write('steps', ['x'])).toBe('BAD_USER_INPUT');
    expect(await rows()).toEqual(withKeyRows({ steps: '1', steps_0_text: 'Mix', size: '', size_width: '3' }));
  });

  it('follows a group of fields.yaml over rows that ACF saved, and refuses with no definition at all', async () => {
    const saved = withKeyRows({ steps: '1', steps_0_text: 'a' });
    const declared = await open(
      saved,
      'extra: { postTypes: [post], fields: { steps: { type: group, list: true, fields: { text: { type: string } } } } }',
    );
    await declared.write('steps', [{ text: 'Mix' }, { text: 'Bake' }]);
    expect(await declared.rows()).toEqual(
      withKeyRows({ steps: '2', steps_0_text: 'Mix', steps_1_text: 'Bake' }),
    );

    const undeclared = await open(saved, '');
    expect(await undeclared.write('steps', [{ text: 'Mix' }])).toBe('WRITE_REFUSED');
    expect(await undeclared.rows()).toEqual(saved);
  });
});
