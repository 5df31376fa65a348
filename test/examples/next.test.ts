import { createHmac } from 'node:crypto';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { CHROMIUM, openOfflinePage } from '../support/browser.ts';
import { ROOT } from '../support/cli.ts';
import { freePort } from '../support/ports.ts';
import { describeWithProgram } from '../support/programs.ts';
import { makeFolder, READ_TOKEN } from '../support/site.ts';
import { startCommand } from './command.ts';

const READY = /Site +(\S+)\nDrafts +(\S+)\n/;
const WEBHOOK_SECRET = 'test-webhook-secret';

const cardsOn = (page: Page) => page.locator('.cards h3').allTextContents();
const choicesOf = (page: Page, name: string) =>
  page.getByRole('region', { name }).locator('.choice').allTextContents();

describeWithProgram('npm run example:next', CHROMIUM, (chromium) => {
  let content: string;
  let example: Awaited<ReturnType<typeof startCommand>>;
  let site: string;
  let previewLink: string;

  beforeAll(async () => {
    content = makeFolder();
    cpSync(join(ROOT, 'examples/next/content'), content, { recursive: true });
    const options = ['--port', String(await freePort()), '--content', content];
    example = await startCommand(['npm', 'run', 'example:next', '--', ...options], ROOT, READY, {
      POSTMETA_READ_TOKEN: READ_TOKEN,
      POSTMETA_WEBHOOK_SECRET: WEBHOOK_SECRET,
    });
    [, site, previewLink] = example.match;
  });

  afterAll(async () => {
    await example?.stop();
    rmSync(content, { recursive: true, force: true });
  });

  function edit(slug: string, from: string, to: string) {
    const path = join(content, `recipes/${slug}.md`);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  }

  async function visit(path: string) {
    const response = await fetch(site + path);
    const cache = response.headers.get('x-nextjs-cache');
    return { status: response.status, cache, html: await response.text() };
  }

  /** Visits a page until Next serves it from its cache. */
  const warm = (path: string) => expect.poll(async () => (await visit(path)).cache).toBe('HIT');

  it('narrows the list by meta, and counts what each other choice would show', async () => {
    const { page, faults } = await openOfflinePage(chromium);
    await page.goto(site);
    expect(await choicesOf(page, 'Course')).toEqual(['Baking 3', 'Main 2', 'Salad 2', 'Soup 2']);

    await page.getByRole('link', { name: 'Vegan 5' }).click();
    await expect.poll(() => choicesOf(page, 'Course')).toEqual(['Baking 2', 'Main 1', 'Salad 1', 'Soup 1']);
    await page.getByRole('link', { name: 'Baking 2' }).click();
    await expect.poll(() => cardsOn(page)).toEqual(['Chocolate Cake', 'Rosemary Focaccia']);
    expect(await choicesOf(page, 'Effort')).toEqual(['Easy 1', 'Medium 1', 'Hard 0']);
    expect(page.url()).toBe(`${site}/?course=Baking&diet=Vegan`);

    await page.getByRole('link', { name: 'Clear filters' }).click();
    await expect.poll(() => page.getByRole('status').textContent()).toBe('9 recipes');
    expect(faults).toEqual([]);
  });

  it('shows a draft in preview, and to no visitor meanwhile', async () => {
    const { page, faults } = await openOfflinePage(chromium);
    await page.goto(previewLink);
    await page.getByRole('link', { name: 'Plum Crumble' }).click();
    await page.getByRole('heading', { name: 'Plum Crumble', level: 1 }).waitFor();
    expect(await page.content()).not.toContain(READ_TOKEN);

    expect((await visit('/recipes/plum-crumble')).status).toBe(404);
    expect((await visit('/')).html).not.toContain('Plum Crumble');

    await page.getByRole('button', { name: 'Leave preview' }).click();
    await expect.poll(() => page.locator('.tally .label').allTextContents()).toEqual(['9 recipes']);
    expect((await page.goto(`${site}/recipes/plum-crumble`)).status()).toBe(404);
    expect(faults).toEqual([]);
  });

  it.each(['', '?secret=wrong'])('refuses /api/preview%s', async (search) => {
    const response = await fetch(`${site}/api/preview${search}`, { redirect: 'manual' });
    expect([response.status, response.headers.get('set-cookie')]).toEqual([401, null]);
  });

  it('expires a tag only for a webhook that is signed with the secret', async () => {
    const body = JSON.stringify({ tags: ['slug:lemon-tart'] });
    const send = async (secret: string) => {
      const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
      const headers = { 'x-postmeta-signature': signature };
      return (await fetch(`${site}/api/revalidate`, { method: 'POST', headers, body })).status;
    };
    await warm('/recipes/lemon-tart');

    expect(await send('wrong')).toBe(401);
    expect((await visit('/recipes/lemon-tart')).cache).toBe('HIT');
    expect(await send(WEBHOOK_SECRET)).toBe(204);
    await expect.poll(async () => (await visit('/recipes/lemon-tart')).cache).not.toBe('HIT');
  });

  it('shows an edit to a file on its page and in the list, and keeps other pages cached', async () => {
    const { page, faults } = await openOfflinePage(chromium);
    await warm('/recipes/pea-soup');
    await warm('/recipes/lemon-tart');
    await page.goto(site);
    expect(await cardsOn(page)).toContain('Pea and Mint Soup');

    edit('pea-soup', 'title: Pea and Mint Soup', 'title: Very Green Soup');
    const reloadHeading = async () => {
      await page.goto(`${site}/recipes/pea-soup`);
      return page.getByRole('heading', { level: 1 }).textContent();
    };
    await expect.poll(reloadHeading, { interval: 200 }).toBe('Very Green Soup');

    await page.goto(site);
    expect(await cardsOn(page)).toContain('Very Green Soup');
    expect((await visit('/recipes/lemon-tart')).cache).toBe('HIT');
    expect(faults).toEqual([]);
  });

  it('still lists a recipe that has a mistyped value', async () => {
    edit('red-lentil-dal', 'minutes: 35', 'minutes: soon');
    await expect.poll(async () => (await visit('/')).html.includes('35 min')).toBe(false);
    expect(await visit('/')).toMatchObject({ status: 200, html: expect.stringContaining('Red Lentil Dal') });
  });

  it.each(['no-such-recipe', '100%25'])('answers 404 for /recipes/%s', async (slug) => {
    expect((await visit(`/recipes/${slug}`)).status).toBe(404);
  });

  it('takes a cached page down when its file becomes a draft, and brings it back', async () => {
    const status = async () => (await visit('/recipes/beetroot-salad')).status;
    await warm('/recipes/beetroot-salad');

    edit('beetroot-salad', '---\n', '---\nstatus: draft\n');
    await expect.poll(status).toBe(404);
    edit('beetroot-salad', 'status: draft\n', '');
    await expect.poll(status).toBe(200);
  });
});
