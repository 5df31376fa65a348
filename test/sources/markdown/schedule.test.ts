import { afterEach, describe, expect, it, vi } from 'vitest';
import { fromRows, toRows } from '../../../src/sources/markdown/scan/scanned.ts';
import { openReceiver, subscribe } from '../../support/events.ts';
import { markdown, openSite, tempFolder } from '../../support/site.ts';
import { readYaml } from './document/read.ts';
import { fieldByPath, postsByPath, removePostFiles, writeManifests } from './posts.ts';

const WINDOW = { date: '2020-01-01', publishDate: '2030-01-01 12:00', expiryDate: '2030-01-02 12:00' };

afterEach(() => vi.useRealTimers());

describe('dates of publication and expiry', () => {
  it.each([
    ['PUBLISHDATE: 2099-01-01', 'future'],
    ['pubdate: 2099-01-01', 'future'],
    ['published: 2099-01-01', 'future'],
    ['publish_date: 2099-01-01\npublish_date: 2001-01-01', 'future'],
    ['publishDate: 03/04/2099', 'future'],
    ['publishDate: 03/04/2021', 'publish'],
    ['publishDate: next week', 'draft'],
    ['pubDate: TBD', 'draft'],
    ['publishDate: 2021-02-30', 'publish'],
    ['publishDate: 2099-02-30', 'future'],
    ['publish_date: 1965', 'publish'],
    ['pubDate: Spring 2020', 'publish'],
    ['pubDate: 1657274400', 'publish'],
    ['pubDate: 4102444800000', 'future'],
    ['expiryDate: never\nunpublishDate: N/A\npublishDate: None', 'publish'],
    ['publishDate: [2021-01-01]', 'draft'],
    ['ExpiryDate: 2020-02-01', 'draft'],
    ['unpublishdate: 2020-02-01', 'draft'],
    ['expiryDate: 2020-02-01\nexpiry_date: 2099-01-01', 'draft'],
    ['expiryDate: soon', 'draft'],
    ['expiryDate: 2099-01-01', 'publish'],
    ['expiryDate: 0001-01-01T00:00:00Z\npublishDate:\nunpublishDate: false', 'publish'],
    ['expiryDate: 2020-02-01\nstatus: private', 'private'],
    ['custom_fields: {expiryDate: 2020-02-01}', 'publish'],
  ])('make %j %s', async (keys, status) => {
    const site = await openSite({ 'a.md': `---\ndate: 2020-01-01\n${keys}\n---\nText.\n` });
    expect(await fieldByPath(site, 'status')).toEqual({ 'a.md': status });
  });

  it.each([
    ['expiry_date', '2020-02-01'],
    ['expiry-date', '2020-02-01'],
    ['Expiry_Date', 'while stocks last'],
    ['unpublish_date', '2020-02-01'],
  ])('do not include %s, which is ordinary meta', async (key, value) => {
    const site = await openSite({ 'a.md': markdown({ date: '2020-01-01', [key]: value }) });
    expect(await fieldByPath(site, 'status')).toEqual({ 'a.md': 'publish' });
    expect(await fieldByPath(site, 'allMeta')).toEqual({ 'a.md': { [key]: [value] } });
  });

  it("follow the site's clock through the response cache, and stay meta", async () => {
    vi.setSystemTime('2030-01-01T09:00:00Z');
    const site = await openSite({ 'a.md': markdown(WINDOW) }, { timeZone: '+02:00' });
    const url = `${await site.listen()}?query={posts{nodes{allMeta}}}`;
    const shown = [{ allMeta: { publishDate: [WINDOW.publishDate], expiryDate: [WINDOW.expiryDate] } }];
    for (const [time, nodes] of [
      ['01T09:59:59', []],
      ['01T10:00:00', shown],
      ['02T09:59:59', shown],
      ['02T10:00:00', []],
    ]) {
      vi.setSystemTime(`2030-01-${time}Z`);
      expect((await (await fetch(url)).json()).data.posts.nodes).toEqual(nodes);
    }
  });

  it('are announced with nobody asking', async () => {
    const { url, received } = await openReceiver();
    const site = await openSite({}, { webhook: url });
    const query = 'subscription { postChanged { kind } }';
    const { changes } = await subscribe(site.gateway.fetch, 'http://localhost/graphql', query);
    const after = (ms) => new Date(Date.now() + ms).toISOString();
    site.write({ 'a.md': markdown({ ...WINDOW, publishDate: after(2000), expiryDate: after(4000) }) });
    const kinds = [{ kind: 'CREATED' }, { kind: 'DELETED' }];
    await expect.poll(changes).toEqual(kinds);
    await expect.poll(() => received.flatMap((hook) => hook.changes)).toMatchObject(kinds);
  });

  it('hold in a manifest', async () => {
    vi.setSystemTime('2029-01-01');
    const folder = tempFolder({
      'posts/plain.md': markdown(WINDOW),
      'posts/apart.md': markdown({ ...WINDOW, custom_fields: { draft: true } }),
      'posts/doubled.md': `---\n${markdown(WINDOW)}`,
    });
    await writeManifests(folder);
    removePostFiles(folder);
    const site = await openSite({}, { content: folder });
    for (const [time, status] of [
      ['2030-01-01T11:59:59Z', 'future'],
      ['2030-01-01T12:00:00Z', 'publish'],
      ['2030-01-02T12:00:00Z', 'draft'],
    ]) {
      vi.setSystemTime(time);
      expect(Object.values(await postsByPath(site, 'status'))).toEqual(Array(3).fill({ status }));
    }
  });

  it.each([
    ['2021', '2021-01-01T00:00:00', '2021-12-31T23:59:59'],
    ['Winter 2020/2021', '2020-01-01T00:00:00', '2021-12-31T23:59:59'],
    ['2021-03', '2021-03-01T00:00:00', '2021-03-31T23:59:59'],
    ['12/2021', '2021-12-01T00:00:00', '2021-12-31T23:59:59'],
    ['February 2024', '2024-02-01T00:00:00', '2024-02-29T23:59:59'],
    ['1657274400', '2022-07-08T12:00:00', '2022-07-08T12:00:00'],
    ['1657274400000', '2022-07-08T12:00:00', '2022-07-08T12:00:00'],
  ])('take the strictest end of %s', (text, first, last) => {
    expect(readYaml(`pubDate: ${text}\nexpiryDate: ${text}`, { timeZone: '+02:00' }).schedule).toEqual({
      from: Date.parse(`${last}+02:00`),
      until: Date.parse(`${first}+02:00`),
    });
  });

  it('hold in a saved scan', () => {
    const value = readYaml('publishDate: 2030-01-01\nexpiryDate: 2031-01-01');
    const rows = toRows([{ path: 'a.md', stamp: null, checksum: 0, value, problems: [] }]);
    expect(fromRows(JSON.parse(JSON.stringify(rows)))[0].value.schedule).toEqual({
      from: Date.UTC(2030, 0),
      until: Date.UTC(2031, 0),
    });
  });
});
