import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { describeWithShared, readSharedJson, sharedPath } from '../../support/shared.ts';
import { READ_TOKEN, startSite } from '../../support/site.ts';

describeWithShared('a real WordPress site', 'wordpress', () => {
  describeWithDatabases('on an account that can only read', (server) => {
    let site: Awaited<ReturnType<typeof startSite>>;
    let withPluginTypes: typeof site;
    beforeAll(async () => {
      const { name, url, query } = await server().create(
        String(gunzipSync(readFileSync(sharedPath('wordpress/site.sql.gz')))),
      );
      await query(
        `create user reader@'127.0.0.1' identified by 'p@ss'; grant select on ${name}.* to reader@'127.0.0.1'`,
      );
      const options = { content: undefined, wordpress: url.replace('root', 'reader:p%40ss') };
      site = await startSite({}, options);
      withPluginTypes = await startSite({}, { ...options, postTypes: ['recipes', 'product'] });
    });
    afterAll(() => Promise.all([site.close(), withPluginTypes.close()]));

    it.each(readSharedJson('wordpress/wpgraphql-answers.json'))(
      'answers as WPGraphQL did: $query',
      async ({ query, data }) => {
        expect(await site.data(query)).toEqual(data);
      },
    );

    it.each(readSharedJson('wordpress/meta-values.json'))(
      'has the meta that WordPress gave for $slug',
      async ({ databaseId, allMeta }) => {
        expect(
          (await withPluginTypes.data(`{ post(id: ${databaseId}) { allMeta } }`, {}, READ_TOKEN)).post
            .allMeta,
        ).toEqual({ ...allMeta });
      },
    );

    it('finds every post and page again by its URI', async () => {
      const { posts } = await site.data(
        '{ posts(first: 1000, where: { postType: "any" }) { nodes { uri databaseId } } }',
      );
      const lookups = posts.nodes.map(
        ({ uri }, index) =>
          `p${index}: post(id: ${JSON.stringify(encodeURI(uri))}, idType: URI) { uri databaseId }`,
      );
      expect(Object.values(await site.data(`{ ${lookups.join(' ')} }`))).toEqual(posts.nodes);
    });
  });
});
