import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { SILENT_LOGGER } from '../../src/server/text-logger.ts';
import { RedisLink } from '../../src/site/replicas/redis-link.ts';
import { describeWithProgram } from '../support/programs.ts';
import { openRedis } from '../support/redis.ts';

async function openLink(url: string) {
  const link = await RedisLink.open({ url, prefix: 'test', logger: SILENT_LOGGER });
  onTestFinished(() => link.close());
  const heard = [];
  link.onNotice((notice) => heard.push(notice));
  return { link, heard };
}

/** Passes connections on to Redis. `silence` leaves those that are open with no answer and no end. */
async function openRelay(url: string) {
  const sockets = [];
  const server = createServer((near) => {
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    for (const socket of [near, far]) sockets.push(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    url: `redis://127.0.0.1:${server.address().port}`,
    silence() {
      for (const socket of sockets) socket.unpipe();
    },
  };
}

describeWithProgram('a link to Redis', ['redis-server'], (program) => {
  it('replaces connections that have gone silent, and makes up for lost notices both ways', async () => {
    const { url } = await openRedis(program);
    const relay = await openRelay(url);
    const [cut, other] = [await openLink(relay.url), await openLink(url)];
    relay.silence();
    await cut.link.tell({ kind: 'file', path: 'lost.md' });
    await expect.poll(() => other.heard, { timeout: 15_000 }).toEqual([{ kind: 'purge' }]);
    await other.link.tell({ kind: 'file', path: 'a.md' });
    await expect.poll(() => cut.heard).toEqual([{ kind: 'purge' }, { kind: 'file', path: 'a.md' }]);
  });

  it('lets one replica announce a version, and again when it has changed back to it', async () => {
    const { url } = await openRedis(program);
    const [a, b] = [
      (await openLink(url)).link.electionFor('hook'),
      (await openLink(url)).link.electionFor('hook'),
    ];
    const versions = Array.from({ length: 1500 }, (_, n) => [`post:${n}`, 'one']);
    for (const [electSender, isWon] of [
      [a, true],
      [b, false],
      [a, true],
      [b, false],
    ])
      expect(await electSender(versions)).toEqual(versions.map(() => isWon));
    expect(await b([['post:0', 'two']])).toEqual([true]);
  });
});
