import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { it } from 'vitest';
import { expectCase } from './support/cases.ts';
import { describeWithDatabases } from './support/database.ts';
import { describeWithShared, readSharedJson, sharedPath } from './support/shared.ts';

const FOLDER_KINDS = ['unpublished-shown', 'draft-in-second-block', 'write-retypes-date', 'write-style'];
const SITE_KINDS = ['woocommerce-variation', 'acf-show-in-graphql', 'acf-write', 'acf-nested-write'];

describeWithShared('folders as people keep them', 'conformance', () => {
  const cases = readSharedJson('conformance/markdown-cases.json').filter(
    ({ kind, args }) => FOLDER_KINDS.includes(kind) && !args.includes('--dialect'),
  );
  it.each(cases)('$kind: $name', (one) => expectCase(one, ['--content', '.']));
});

describeWithShared('WordPress sites as people keep them', 'wordpress', () => {
  // A variation's link is not worked out.
  const cases = readSharedJson('wordpress/site-cases.json').filter(
    ({ kind, query }) => SITE_KINDS.includes(kind) && !/\buri\b/.test(query),
  );
  describeWithDatabases('in a real database', (server) => {
    it.each(cases)('$kind: $name', async (one) => {
      const { url } = await server().create(
        gunzipSync(readFileSync(sharedPath('wordpress/site.sql.gz'))) + one.sql,
      );
      await expectCase(one, ['--wordpress', url]);
    });
  });
});
