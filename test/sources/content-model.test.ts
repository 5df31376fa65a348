import { expect, it } from 'vitest';
import { describeWithDatabases } from '../support/database.ts';
import { openDatabase } from '../support/seed-database.ts';
import { markdown, openSite } from '../support/site.ts';

const types = { recipes: { singular: 'recipe', slug: 'cook/book' } };
const QUERY = '{ post(id: "/cook/book/dal/", idType: URI) { uri postType } }';
const FOUND = { post: { uri: '/cook/book/dal/', postType: 'recipes' } };

it("a declared type's slug is the base of its files' URIs, and changes no ID", async () => {
  const files = { 'recipes/dal.md': markdown({ title: 'Dal' }) };
  const [declared, plain] = [await openSite(files, { types }), await openSite(files)];
  const ids = '{ post(slug: "dal") { id databaseId } }';
  expect(await declared.data(QUERY)).toEqual(FOUND);
  expect(await declared.data(ids)).toEqual(await plain.data(ids));
});

describeWithDatabases('a declared type', (server) => {
  it('is served from the database, under its slug', async () => {
    const site = await openDatabase(server(), [{ slug: 'dal', type: 'recipes' }], { types });
    await site.database.query(
      "replace into wp_options (option_name, option_value) values ('permalink_structure', '/%postname%/')",
    );
    expect(await site.data(QUERY)).toEqual(FOUND);
  });
});
