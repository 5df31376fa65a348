import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { describe, expect, it } from 'vitest';
import { flagOf, OPTIONS } from '../src/config/options.ts';
import { ROOT } from './support/cli.ts';
import { subscribe } from './support/events.ts';
import { mutate } from './support/mutations.ts';
import { openRouter } from './support/router.ts';
import { openSite, tempFolder, WRITE_TOKEN } from './support/site.ts';

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }));

const examples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```graphql\n(.*?)^```/gms)].map(([, source], index) => ({
    path,
    source,
    number: index + 1,
  })),
);

function openSample() {
  const content = tempFolder();
  cpSync(join(ROOT, 'content'), content, { recursive: true });
  return openSite({}, { content, fields: [join(ROOT, 'schema/fields.yaml')] });
}

const valuesIn = (value) => [
  value,
  ...(value && typeof value === 'object' ? Object.values(value).flatMap(valuesIn) : []),
];

describe('the manual', () => {
  it.each(examples)(
    'has a GraphQL example that runs on the sample site: $path, $number',
    async ({ source }) => {
      const site = await openSample();
      const { operation } = parse(source).definitions[0];

      if (!operation) {
        const link = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])';
        const route = await openRouter(await site.listen(), buildSubgraphSchema(parse(link + source)));
        expect(await route('{ post(slug: "about") { stars } }')).toEqual({ data: { post: { stars: null } } });
      } else if (operation === 'subscription') {
        const { changes } = await subscribe(site.gateway.fetch, 'http://localhost/graphql', source);
        await mutate(site, 'update', { id: -3269790475, key: 'servings', value: 10 });
        await expect.poll(changes).toMatchObject([{ kind: 'UPDATED' }]);
      } else {
        const data = await site.data(source, {}, operation === 'mutation' ? WRITE_TOKEN : undefined);
        for (const answer of Object.values(data))
          expect(answer?.nodes?.[0] ?? answer?.nodes?.length ?? answer).toBeTruthy();
        // A comment that is JSON states an answer.
        for (const [, stated] of source.matchAll(/# ([\d[{"].*)$/gm))
          expect(valuesIn(data)).toContainEqual(JSON.parse(stated));
      }
    },
  );

  it('links only to pages and headings that exist', () => {
    const broken = pages.flatMap(({ path, text }) =>
      [...text.matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)]
        .filter(([, file, anchor]) => {
          const target = join(ROOT, file ? join(dirname(path), file) : path);
          if (!existsSync(target)) return true;
          return (
            anchor &&
            !readFileSync(target, 'utf8')
              .match(/^#+ .*/gm)
              .some(
                (heading) =>
                  heading
                    .toLowerCase()
                    .replace(/^#+ |[^\w -]/g, '')
                    .replaceAll(' ', '-') === anchor,
              )
          );
        })
        .map(([link]) => `${path}: ${link}`),
    );
    expect(broken).toEqual([]);
  });

  it('lists every option', () => {
    const { text } = pages.find(({ path }) => path === 'docs/options.md');
    expect(
      Object.keys(OPTIONS)
        .map(flagOf)
        .filter((flag) => !new RegExp(`\`--(no-)?${flag}\``).test(text)),
    ).toEqual([]);
  });
});
