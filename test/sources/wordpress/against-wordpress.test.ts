import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { mutate } from '../../support/mutations.ts';
import { describeWithProgram } from '../../support/programs.ts';
import { READ_TOKEN, startSite } from '../../support/site.ts';
import { callWordPress, PHP_OR_WORDPRESS } from '../../support/wordpress.ts';

/** What is written, and what is read back if that differs. */
const CASES = [
  ['plain'],
  [''],
  [' padded \n'],
  ['é 日本語 😀'],
  [`it's "quoted" \\ C:\\new \\' \0`],
  ['a:1:{i:0;s:1:"x";}'],
  ['s:1:"x";'],
  [' i:5; '],
  ['N;'],
  ['O:8:"stdClass":0:{}'],
  ['a:9:{broken}'],
  [8, '8'],
  [-1.5, '-1.5'],
  [true, '1'],
  [false, ''],
  [[]],
  [['é😀', 8, 0.1, 1e21, true, null, 'i:1;', '\\"']],
  [{ name: { list: [1, [2]] }, 5: 'five', '05': 'text key', '': 'empty' }],
];
const KEYS = CASES.map((_, index) => `it's \\ é ${index}`);
const EXPECTED = CASES.map((one) => [one.at(-1)]);

describeWithProgram('beside a real WordPress', PHP_OR_WORDPRESS, (php) => {
  describeWithDatabases('on one database', (server) => {
    let database: { name: string; url: string };
    let site: Awaited<ReturnType<typeof startSite>>;
    let ids: Record<string, number>;
    const wordpress = (calls, install = false) => callWordPress(php, server(), database.name, calls, install);

    beforeAll(async () => {
      database = await server().create('do 0');
      const [User, Post] = wordpress(
        [
          ['wp_insert_user', { user_login: 'nora', user_pass: 'unused' }],
          ['wp_insert_post', { post_title: 'Hello', post_status: 'publish', post_author: 1 }],
        ],
        true,
      );
      ids = { User, Post };
      site = await startSite({}, { content: undefined, wordpress: database.url });
    });
    afterAll(() => site?.close());

    describe.each(['Post', 'User'])('%s meta', (owner) => {
      const kind = owner.toLowerCase();
      const theirs = (keys) => wordpress(keys.map((key) => [`get_${kind}_meta`, ids[owner], key]));
      const ours = async (keys) => {
        const { allMeta } = (await site.data(`{ ${kind}(id: ${ids[owner]}) { allMeta } }`, {}, READ_TOKEN))[
          kind
        ];
        return keys.map((key) => allMeta[key] ?? []);
      };
      const write = (op, variables) => mutate(site, op, { id: ids[owner], ...variables }, owner);

      it('is read by WordPress as we wrote it', async () => {
        const keys = KEYS.map((key) => `ours ${key}`);
        for (const [index, [value]] of CASES.entries()) await write('add', { key: keys[index], value });
        expect(theirs(keys)).toEqual(EXPECTED);
        expect(await ours(keys)).toEqual(EXPECTED);
      });

      it('is read by us as WordPress wrote it', async () => {
        wordpress(CASES.map(([value], index) => [`add_${kind}_meta`, ids[owner], KEYS[index], value]));
        expect(await ours(KEYS)).toEqual(EXPECTED);
        expect(theirs(KEYS)).toEqual(EXPECTED);
      });

      it("is matched by value in each other's updates and deletes", async () => {
        const key = 'shared';
        await write('add', { key, value: ['é', 1] });
        wordpress([
          [`update_${kind}_meta`, ids[owner], key, 'first', ['é', 1]],
          [`add_${kind}_meta`, ids[owner], key, { a: [true] }],
          [`add_${kind}_meta`, ids[owner], key, 8],
        ]);
        await write('update', { key, value: 'second', prevValue: { a: [true] } });
        await write('delete', { key, value: 8 });
        expect(theirs([key])).toEqual([['first', 'second']]);
      });
    });
  });
});
