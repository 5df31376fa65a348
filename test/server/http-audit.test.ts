import { auditServer } from 'graphql-http';
import { expect, it } from 'vitest';
import { openSite } from '../support/site.ts';

it('passes every audit of GraphQL over HTTP: each MUST, SHOULD and MAY', async () => {
  const site = await openSite({ 'posts/hello.md': '# Hello' });
  const results = await auditServer({ url: await site.listen() });

  const failures = results.flatMap((audit) =>
    audit.status === 'ok' ? [] : `${audit.name}: ${audit.reason}`,
  );
  expect(failures).toEqual([]);
  expect(results.map((audit) => audit.name)).toContain('MUST accept POST requests');
});
