import { describe, expect, it } from 'vitest';
import { EXAMPLE_QUERIES } from '../../src/server/example-queries.ts';
import { CHROMIUM, openOfflinePage } from '../support/browser.ts';
import { describeWithProgram } from '../support/programs.ts';
import { openSite } from '../support/site.ts';

const FILES = { 'recipes/pie.md': '---\ntitle: Plum pie\nservings: 6\n---\nBake it.\n' };

/** Each tab, in order, with something that its answer shows. */
const TABS = {
  Latest: '"title": "Plum pie"',
  MetaKeys: '"key": "servings"',
  Meta: '"firstRow": 6',
  Content: '<p>Bake it.</p>',
  Paging: '"hasNextPage": false',
};

describeWithProgram('GraphiQL in a browser', CHROMIUM, (chromium) => {
  it('opens offline on tabs that each return data', async () => {
    const site = await openSite(FILES);
    const { page, faults } = await openOfflinePage(chromium);
    await page.goto(await site.listen());

    const tabs = page.locator('.graphiql-tab-button');
    await expect.poll(() => tabs.allInnerTexts()).toEqual(Object.keys(TABS));
    // The editors draw spaces as no-break spaces.
    const textOf = async (selector: string) => (await page.innerText(selector)).replace(/\s+/g, ' ');
    // GraphiQL takes up a new tab's operation name a moment after its text, so a very quick run is repeated.
    const run = async () => {
      if (!/"data"/.test(await textOf('.result-window'))) await page.click('.graphiql-execute-button');
      return textOf('.result-window');
    };

    for (const [index, [name, answer]] of Object.entries(TABS).entries()) {
      await tabs.nth(index).click();
      await expect.poll(() => textOf('.graphiql-query-editor')).toMatch(new RegExp(`query ${name}\\b`));
      await expect.poll(run, { interval: 500 }).toContain(answer);
      expect(await textOf('.result-window')).not.toContain('"errors"');
    }
    expect(faults).toEqual([]);
  });
});

describe('the GraphiQL page', () => {
  it('goes to browsers only', async () => {
    const site = await openSite(FILES);
    const url = `${await site.listen()}?query={__typename}`;

    const page = await fetch(url, { headers: { accept: 'text/html,*/*' } });
    expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect((await page.text()).slice(0, 200)).toContain('<title>postmeta</title>');
    expect(await (await fetch(url)).json()).toEqual({ data: { __typename: 'Query' } });
  });
});

describe('the example queries', () => {
  it.each([
    ['pages alone', { 'pages/about.md': 'No frontmatter.' }],
    ['files at the top', { 'note.md': '# A note' }],
  ])('return data for a folder of %s', async (_name, files) => {
    const site = await openSite(files);
    for (const query of EXAMPLE_QUERIES) {
      const { posts, postTypes } = await site.data(query);
      expect(posts?.nodes ?? postTypes, query).toEqual([expect.any(Object)]);
    }
  });
});
