import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { runCli } from '../support/cli.ts';
import { describeWithDatabases } from '../support/database.ts';
import { slugsOf } from '../support/seed.ts';
import { describeWithShared, readSharedJson, sharedPath } from '../support/shared.ts';
import { markdown, openSite } from '../support/site.ts';
import { declare, openTyped } from './support.ts';

it('reads an export with a repeater, a password and a type that has no counterpart', async () => {
  const fields = [
    { name: '', type: 'tab' },
    { name: '_steps', type: 'repeater', sub_fields: [{ name: 'minutes', type: 'number' }] },
    { name: 'place', type: 'google_map' },
    { name: 'pin', type: 'password' },
  ];
  const at = (param, value) => [[{ param, operator: '==', value }]];
  const exported = [
    { key: 'group_a', title: 'Trip details', fields, location: at('post_type', 'post') },
    { key: 'group_b', title: 'Options', fields, location: at('options_page', 'x') },
    { key: 'post_type_c', title: 'Trips' },
  ];
  const site = await openTyped(
    { a: { _steps: 1, _steps_0_minutes: '5', place: { lat: 1 }, pin: '1234' } },
    JSON.stringify(exported, null, '\t'),
  );
  expect(await site.data('{ post(slug: "a") { tripDetails { steps { minutes } place } allMeta } }')).toEqual({
    post: {
      tripDetails: { steps: [{ minutes: 5 }], place: { lat: 1 } },
      allMeta: { _steps: [1], _steps_0_minutes: ['5'], place: [{ lat: 1 }] },
    },
  });
  expect(site.logs).toEqual(
    [/"place" is served as JSON/, /"pin" is a password/, /"Options" is left out/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

describeWithShared('fields that ACF saved', 'wordpress', () => {
  describeWithDatabases('in a real database', (server) => {
    let wordpress: string;
    beforeAll(async () => {
      wordpress = (
        await server().create(String(gunzipSync(readFileSync(sharedPath('wordpress/site.sql.gz')))))
      ).url;
    });
    const open = (fields, files = {}) =>
      openSite(files, { wordpress, postTypes: ['recipes', 'product'], fields });

    it('have the values of get_field, typed', async () => {
      const site = await open(sharedPath('wordpress/acf-json'));
      const number = (text) => (text === null ? null : Number(text));
      const node = (databaseId) => databaseId && { databaseId };
      const recipes = readSharedJson('wordpress/meta-values.json').filter((post) => post.get_field);
      expect(recipes).toHaveLength(3);
      for (const { databaseId, get_field: acf } of recipes) {
        const { post } =
          await site.data(`{ post(id: ${databaseId}) { related: field(name: "goes_with") recipeFields {
          prepTime notes servings vegan difficulty seasons testedOn servedAt video heroImage { databaseId } source { title url target }
          goesWith { databaseId } basedOn { databaseId } cook { databaseId } nutrition { calories allergens }
        } } }`);
        expect(post.related).toEqual(acf.goes_with);
        expect(post.recipeFields).toEqual({
          prepTime: acf.prep_time,
          notes: acf.notes,
          servings: number(acf.servings),
          vegan: acf.vegan,
          difficulty: acf.difficulty,
          seasons: acf.seasons,
          testedOn: acf.tested_on || null,
          servedAt: acf.served_at?.replace(' ', 'T') ?? null,
          video: acf.video,
          heroImage: node(acf.hero_image),
          source: acf.source,
          goesWith: acf.goes_with?.map(node) ?? null,
          basedOn: node(acf.based_on),
          cook: node(acf.cook),
          nutrition: acf.nutrition && { ...acf.nutrition, calories: number(acf.nutrition.calories) },
        });
      }
    });

    it('filter, and refer to each other, across files and rows', async () => {
      const site = await open(sharedPath('wordpress/acf-json'), {
        'recipes/dal.md': markdown({ vegan: 'yes', goes_with: ['miso-soup', 1850] }),
      });
      expect(
        await slugsOf(site, { postType: ['recipes'], metaQuery: { key: 'vegan', value: true } }),
      ).toEqual(['miso-soup', 'dal']);
      expect(
        (await site.data('{ post(slug: "dal") { recipeFields { goesWith { slug } } } }')).post.recipeFields
          .goesWith,
      ).toEqual([{ slug: 'miso-soup' }, { slug: 'creme-brulee' }]);
    });

    it('follow any number of references with the same number of statements', async () => {
      const selects = async () =>
        Number((await server().query(undefined, "show global status like 'Com_stmt_execute'"))[0].Value);
      const cost = async (count) => {
        const files = Array.from({ length: count }, (_, n) => [
          `recipes/r${n}.md`,
          markdown({ goes_with: ['miso-soup', 1850, `gone-${n}`, 90000 + n], cook: 1, hero_image: 611 + n }),
        ]);
        const site = await open(sharedPath('wordpress/acf-json'), Object.fromEntries(files));
        const before = await selects();
        await site.data(`{ posts(first: 50, where: { postType: "recipes", source: FILE }) { nodes {
          recipeFields { goesWith { slug } cook { name } heroImage { sourceUrl } } } } }`);
        return (await selects()) - before;
      };
      const few = await cost(2);
      expect(few).toBeGreaterThan(0);
      expect(await cost(40)).toBe(few);
    });

    it('come ready for WooCommerce and Yoast, which expose nothing else', async () => {
      const { post } = await (await open('woocommerce,yoast')).data(
        '{ post(slug: "blue-mug") { productFields { price sku stock } seo { title description } allMeta } }',
      );
      expect(post).toMatchObject({
        productFields: { price: 9.5, sku: 'MUG-01', stock: 120 },
        seo: { title: 'Buy MUG-01', description: null },
      });
      expect(Object.keys(post.allMeta)).toEqual(['_price', '_sku', '_stock', '_yoast_wpseo_title']);
    });

    it('are inferred from the database, and stay private', async () => {
      const args = ['--wordpress', wordpress, '--post-types', 'recipes,product'];
      const { stdout } = await runCli(['infer', ...args]);
      expect(parse(stdout).recipeFields.fields).toMatchObject({
        seasons: { type: 'enum', list: true },
        nutrition: { fields: { calories: { type: 'number' } } },
      });
      expect(JSON.stringify(parse(stdout))).not.toContain('"public"');
      expect(await runCli(['check', ...args, '--fields', declare(stdout)])).toMatchObject({ code: 0 });
    });
  });
});
