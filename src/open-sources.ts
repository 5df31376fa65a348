import { createHash } from 'node:crypto';
import { PostmetaError } from './model/errors.ts';
import type { RowCache } from './model/row-cache.ts';
import type { Setup } from './setup.ts';
import { deliver } from './site/changes/deliver.ts';
import { ChangeFeed } from './site/changes/feed.ts';
import { Webhook } from './site/changes/webhook.ts';
import type { RedisLink } from './site/replicas/redis-link.ts';
import { RedisRowCache } from './site/replicas/redis-row-cache.ts';
import { Site } from './site/site.ts';
import { type MarkdownOptions, MarkdownSource } from './sources/markdown/source.ts';
import { MemoryRowCache } from './sources/wordpress/memory-row-cache.ts';
import type { WordPressSource } from './sources/wordpress/source.ts';
import type { Logger } from './util/logger.ts';

export interface Hooks {
  /** Takes warnings about files, and unexpected errors. A pino logger fits. The default writes to standard error. */
  readonly logger?: Logger | undefined;
  /** Called now and then while many files are being read. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Sources {
  readonly files: MarkdownSource | null;
  readonly database: WordPressSource | null;
  readonly rowCache: RowCache | null;
  readonly redis: RedisLink | null;
  readonly site: Site;
  readonly close: () => Promise<void>;
}

export type ScanWishes = Pick<MarkdownOptions, 'onProgress' | 'savesScan'>;

export async function openSources(setup: Setup, wishes: ScanWishes): Promise<Sources> {
  const { config, logger, model } = setup;
  const redis = await openRedis(setup);
  let opened: Pick<Sources, 'database' | 'rowCache'> = { database: null, rowCache: null };
  try {
    const feed = new ChangeFeed();
    if (config.wordpress !== undefined) opened = await openDatabase(setup, config.wordpress, redis, feed);
    const { database } = opened;
    const folder = config.content ?? (database ? undefined : 'content');
    const timeZone = config.timeZone ?? database?.timeZone ?? 'UTC';
    const publicStatuses = config.publicStatuses.map((status) => status.toLowerCase());
    const files =
      folder === undefined
        ? null
        : await MarkdownSource.open({
            ...config,
            model,
            folder,
            timeZone,
            publicStatuses,
            logger,
            ...wishes,
            observer: feed,
          });

    // Files come first, because they override the database's posts.
    const site = new Site(
      [files, database].filter((source) => source !== null),
      { ...config, timeZone, model, feed, peers: redis },
    );
    if (config.mirror && config.maxAge > 0) database?.startMirror(site.accessFor('visitor'));
    const webhook = config.webhook === undefined ? null : startWebhook(setup, config.webhook, site, redis);
    redis?.onNotice((notice) => {
      site
        .hear(notice)
        .catch((error: unknown) =>
          logger.error({ err: error }, "Another replica's change could not be read."),
        );
    });
    const close = async (): Promise<void> => {
      await site.close();
      await webhook?.close();
      redis?.close();
    };
    return { ...opened, files, redis, site, close };
  } catch (error) {
    await opened.database?.close();
    redis?.close();
    throw error;
  }
}

export function requireFiles({ files }: Sources): MarkdownSource {
  if (!files)
    throw new PostmetaError(
      'BAD_CONFIGURATION',
      'This command works on files: name a folder as well as the database.',
    );
  return files;
}

// The drivers load only for those who use them.

async function openRedis({ config, logger }: Setup): Promise<RedisLink | null> {
  if (config.redis === undefined) return null;
  const { RedisLink } = await import('./site/replicas/redis-link.ts');
  return RedisLink.open({ url: config.redis, prefix: config.redisPrefix, logger });
}

async function openDatabase(
  { config, logger, model }: Setup,
  url: string,
  redis: RedisLink | null,
  observer: ChangeFeed,
): Promise<Pick<Sources, 'database' | 'rowCache'>> {
  const { WordPressSource } = await import('./sources/wordpress/source.ts');
  const { host, pathname } = new URL(url);
  const exposure = JSON.stringify([config.expose, config.exposeUser, model.fields.groups], (name, value) =>
    name === 'origin' ? undefined : value,
  );
  const rowCache = redis
    ? new RedisRowCache(redis, digest(host + pathname + exposure), config.maxAge)
    : new MemoryRowCache(config.maxAge);
  return {
    rowCache,
    database: await WordPressSource.open({
      ...config,
      model,
      observer,
      url,
      logger,
      cache: rowCache,
    }),
  };
}

function startWebhook({ config, logger }: Setup, url: string, site: Site, redis: RedisLink | null): Webhook {
  if (config.webhookSecret === undefined)
    logger.warn(
      {},
      'The webhook is not signed. Set POSTMETA_WEBHOOK_SECRET, so that its receiver can trust it.',
    );
  const webhook = new Webhook({
    access: site.accessFor('visitor'),
    electSender: redis?.electionFor(digest(url)) ?? (async (versions) => versions.map(() => true)),
    deliver: (body, stop) => deliver({ url, secret: config.webhookSecret, logger }, body, stop),
  });
  site.feed.listen((changes) => webhook.note(changes));
  return webhook;
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}
