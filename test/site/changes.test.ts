import { createHmac } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { Webhook } from '../../src/site/changes/webhook.ts';
import { openReceiver, subscribe } from '../support/events.ts';
import { fileId, mutate } from '../support/mutations.ts';
import { markdown, openSite, READ_TOKEN } from '../support/site.ts';

const QUERY = 'subscription { postChanged { kind id post { meta(key: "n", single: true) } } }';
const id = fileId('post/a');

describe.each(['node:http', 'fetch'])('postChanged over %s', (transport) => {
  const opener = async (site) => {
    const [send, url] =
      transport === 'fetch' ? [site.gateway.fetch, 'http://localhost/graphql'] : [fetch, await site.listen()];
    return (query = QUERY, token?) => subscribe(send, url, query, token);
  };

  it('tells each caller of edits and mutations as they may see them', async () => {
    const site = await openSite();
    const open = await opener(site);
    const [visitor, reader, other] = [
      await open(),
      await open(QUERY, READ_TOKEN),
      await open('subscription { postChanged(postType: ["page"]) { id } }'),
    ];
    const steps = [
      () => site.write({ 'a.md': markdown({ status: 'draft', n: 1 }) }),
      () => site.write({ 'a.md': markdown({ n: 2 }) }),
      () => mutate(site, 'increment', { id, key: 'n' }),
      () => site.write({ 'a.md': markdown({ status: 'draft', n: 4 }) }),
      () => rmSync(join(site.folder, 'a.md')),
      () => site.write({ 'pages/last.md': markdown({ n: 5 }) }),
    ];
    for (const [index, step] of steps.entries()) {
      await step();
      await expect.poll(() => reader.events.length).toBe(index + 1);
    }
    const seen = ({ changes }) => changes().map(({ kind, post }) => `${kind} ${post?.meta}`);
    expect(seen(reader)).toEqual([
      'CREATED 1',
      'UPDATED 2',
      'UPDATED 3',
      'UPDATED 4',
      'DELETED undefined',
      'CREATED 5',
    ]);
    await expect
      .poll(() => seen(visitor))
      .toEqual(['CREATED 2', 'UPDATED 3', 'DELETED undefined', 'CREATED 5']);
    await expect.poll(other.changes).toEqual([{ id: fileId('page/last') }]);
  });

  it('is limited in number, frees a place when a caller leaves, and ends when the gateway closes', async () => {
    const site = await openSite({}, { maxSubscriptions: 1 });
    const open = await opener(site);
    const metrics = async () => (await site.gateway.fetch(new Request('http://localhost/metrics'))).text();
    const [first, second] = [await open(), await open()];
    await second.ended;
    expect(second.events).toMatchObject([
      {
        errors: [
          { message: expect.stringContaining('--max-subscriptions'), extensions: { code: 'LIMIT_EXCEEDED' } },
        ],
      },
    ]);
    first.leave();
    await expect.poll(metrics).toContain('postmeta_subscriptions 0');
    const third = await open();
    await site.gateway.close();
    await third.ended;
    expect(third.events).toEqual([]);
  });
});

it('a scheduled post is announced when it comes due, though nobody asks for it', async () => {
  const site = await openSite();
  const { changes } = await subscribe(site.gateway.fetch, 'http://localhost/graphql', QUERY);
  site.write({ 'a.md': markdown({ date: new Date(Date.now() + 2000).toISOString() }) });
  await expect.poll(changes).toMatchObject([{ kind: 'CREATED', id }]);
});

describe('the webhook', () => {
  it('gets one signed POST for a burst, with tags for what visitors see', async () => {
    const { url, received } = await openReceiver();
    const site = await openSite(
      { 'a.md': markdown({ slug: 'old' }) },
      { webhook: url, webhookSecret: 'key' },
    );
    site.write({
      'a.md': markdown({ slug: 'new' }),
      'secret.md': markdown({ status: 'draft' }),
      '_users/nora.md': markdown({}),
    });
    await site.data('mutation { purgeCache }', {}, 'test-write-token');
    await site.gateway.close();

    const [ids, [{ body, headers, tags, changes }]] = [[fileId('post/old'), fileId('post/new')], received];
    expect(received).toHaveLength(1);
    expect(headers['x-postmeta-signature']).toBe(
      `sha256=${createHmac('sha256', 'key').update(body).digest('hex')}`,
    );
    expect(tags).toEqual([
      'posts',
      'users',
      'type:post',
      `post:${ids[0]}`,
      'slug:old',
      `post:${ids[1]}`,
      'slug:new',
    ]);
    expect(changes).toEqual([
      { kind: 'DELETED', id: ids[0], postType: 'post', slug: 'old' },
      { kind: 'CREATED', id: ids[1], postType: 'post', slug: 'new' },
    ]);
  });

  it("sends its URL's user and password as Basic authentication", async () => {
    const { url, received } = await openReceiver();
    const site = await openSite({}, { webhook: url.replace('//', '//nora:p%40ss@') });
    await site.data('mutation { purgeCache }', {}, 'test-write-token');
    await site.gateway.close();
    expect(received.map(({ headers }) => headers.authorization)).toEqual([`Basic ${btoa('nora:p@ss')}`]);
  });

  it.each([
    [true, 3],
    [false, 1],
  ])('goes on with its batches at shutdown only while they are accepted: %s', async (isAccepted, count) => {
    const deliver = vi.fn(async () => isAccepted);
    const webhook = new Webhook({ access: { canSee: () => true }, electSender: async () => [], deliver });
    const after = { status: 'publish', slug: 'a' };
    webhook.note({ posts: Array.from({ length: 2500 }, (_, n) => ({ key: `${n}`, before: null, after })) });
    await webhook.close();
    expect(deliver).toHaveBeenCalledTimes(count);
  });

  it('is tried again until it is accepted, while writes go on', async () => {
    const { url, received } = await openReceiver([500, 302]);
    const site = await openSite(
      { 'a.md': markdown({}) },
      { webhook: `${url}?token=hush`, webhookSecret: 'key' },
    );
    await mutate(site, 'increment', { id, key: 'n' });
    await expect.poll(() => received.length).toBe(1);
    expect((await mutate(site, 'increment', { id, key: 'n' })).single).toBe(2);
    await expect
      .poll(() => received.map((post) => post.id === received[0].id))
      .toEqual([true, true, true, false]);
    expect(site.logs).toEqual(
      ['status 500', 'status 302'].map(
        (failure) => `The webhook failed (${failure}), and will be tried again.`,
      ),
    );
  });
});
