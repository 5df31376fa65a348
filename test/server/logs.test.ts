import { expect, it, onTestFinished, vi } from 'vitest';
import { textLogger } from '../../src/server/text-logger.ts';
import { Bodies } from '../../src/sources/markdown/bodies.ts';
import { MarkdownSource } from '../../src/sources/markdown/source.ts';
import { subscribe } from '../support/events.ts';
import { markdown, openSite } from '../support/site.ts';

async function open() {
  onTestFinished(() => void vi.restoreAllMocks());
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  return { ...(await openSite({}, { logger })), logged: logger.error.mock.calls };
}

it("an unexpected error in a subscription's event is masked, and logged with the request's ID", async () => {
  const site = await open();
  const send = (request) => {
    request.headers.set('x-request-id', 'mine');
    return site.gateway.fetch(request);
  };
  const { events } = await subscribe(
    send,
    'http://localhost/',
    'subscription { postChanged { post { content } } }',
  );
  vi.spyOn(Bodies.prototype, 'load').mockRejectedValue(new Error('/srv/secret'));
  site.write({ 'a.md': markdown({}) });
  await expect.poll(() => events).toMatchObject([{ errors: [{ message: 'Unexpected error.' }] }]);
  expect(site.logged).toMatchObject([[{ requestId: 'mine' }, '/srv/secret']]);
});

it('an unexpected error before execution is logged once', async () => {
  const site = await open();
  vi.spyOn(MarkdownSource.prototype, 'view').mockImplementation(() => {
    throw new Error('/srv/secret');
  });
  expect((await site.run('{ __typename }')).errors).toMatchObject([{ message: 'Unexpected error.' }]);
  expect(site.logged.map(([, message]) => message)).toEqual(['/srv/secret']);
});

it("a text log names the request's ID", () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  textLogger().info({ requestId: 'mine' }, 'GET /graphql 200');
  expect(write.mock.calls).toEqual([['GET /graphql 200 [mine]\n']]);
});

it("a page from another origin may read the request's ID", async () => {
  const { gateway } = await open();
  const { headers } = await gateway.fetch(
    new Request('http://localhost/?query={__typename}', { headers: { origin: 'https://example.com' } }),
  );
  expect(headers.get('access-control-expose-headers')).toContain('x-request-id');
});
