import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import type { Notice, Peers } from '../../model/changes.ts';
import { codeOf } from '../../model/errors.ts';
import { certificateProblem } from '../../sources/tls.ts';
import type { Logger } from '../../util/logger.ts';
import type { ElectSender } from '../changes/webhook.ts';
import { electSender } from './elect-sender.ts';
import { redisTarget } from './redis-url.ts';

const COMMAND_TIMEOUT_MS = 500;
const RETRY_MS = 250;
const HEARTBEAT_MS = 1000;

export interface RedisOptions {
  readonly url: string;
  readonly prefix: string;
  readonly logger: Logger;
}

/**
 * Redis as something that may be gone at any time. After a failure it is not used until its cached rows
 * have been outdated, since a write may have happened in between.
 */
export class RedisLink implements Peers {
  /** Holds a random name, which a cached entry must bear to count. */
  readonly generationKey: string;
  readonly #options: RedisOptions;
  readonly #id = randomUUID();
  readonly #commands: Redis;
  readonly #messages: Redis;
  readonly #timers: readonly NodeJS.Timeout[];
  #state: 'starting' | 'up' | 'down' = 'starting';
  #recovery: Promise<void> | undefined;
  #failures = 0;
  #hasUntoldFiles = false;
  #onNotice = (_: Notice): void => {};

  private constructor(options: RedisOptions) {
    const { url, ...security } = redisTarget(options.url);
    const settings = {
      ...security,
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      commandTimeout: COMMAND_TIMEOUT_MS,
      connectTimeout: 4 * COMMAND_TIMEOUT_MS,
      // After a failover, the old connection may go silent, or lead to a server that takes no writes.
      socketTimeout: 4 * COMMAND_TIMEOUT_MS,
      reconnectOnError: ({ message }: Error) => message.startsWith('READONLY'),
      disconnectTimeout: 0,
      retryStrategy: () => RETRY_MS,
    };
    this.#options = options;
    this.generationKey = this.key('generation');
    this.#commands = new Redis(url, settings);
    this.#messages = new Redis(url, settings).on('message', (_, text) => this.#receive(text));
    for (const client of [this.#commands, this.#messages]) {
      client.on('error', (error) => this.#fail(error)).on('close', () => this.#fail(null));
    }
    this.#timers = [
      setInterval(() => void this.#recover(), RETRY_MS).unref(),
      // A connection that only listens would never find out that it is dead.
      setInterval(() => this.#messages.ping().catch(() => {}), HEARTBEAT_MS).unref(),
    ];
  }

  /** Resolves whether or not Redis is there. */
  static async open(options: RedisOptions): Promise<RedisLink> {
    const link = new RedisLink(options);
    await Promise.allSettled([link.#commands.connect(), link.#messages.connect()]);
    await link.#recover();
    return link;
  }

  get isUp(): boolean {
    return this.#state === 'up';
  }

  key(name: string): string {
    return `${this.#options.prefix}:${name}`;
  }

  /** Undefined when Redis does not answer. */
  async attempt<Result>(work: (redis: Redis) => Promise<Result>): Promise<Result | undefined> {
    try {
      return this.isUp ? await work(this.#commands) : undefined;
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  async outdateRows(): Promise<void> {
    // A recovery under way may have outdated them before the caller's write.
    await this.#recovery;
    await this.attempt((redis) => redis.set(this.generationKey, randomUUID()));
  }

  onNotice(listener: (notice: Notice) => void): void {
    this.#onNotice = listener;
  }

  async tell(notice: Notice): Promise<void> {
    const text = JSON.stringify({ from: this.#id, notice });
    const hearers = await this.attempt((redis) => redis.publish(this.#channel, text));
    if (hearers === undefined && notice.kind !== 'rows') this.#hasUntoldFiles = true;
  }

  electionFor(destination: string): ElectSender {
    return (versions) => electSender(this, this.#id, destination, versions);
  }

  close(): void {
    for (const timer of this.#timers) clearInterval(timer);
    this.#failures++;
    this.#state = 'down';
    this.#commands.disconnect();
    this.#messages.disconnect();
  }

  /** Channels, unlike keys, are shared by all of a server's databases. */
  get #channel(): string {
    return this.key(`notices:${this.#commands.options.db ?? 0}`);
  }

  #receive(text: string): void {
    try {
      const { from, notice } = JSON.parse(text) as { from: string; notice: Notice };
      if (from !== this.#id) this.#onNotice(notice);
    } catch (error) {
      this.#options.logger.warn({ err: error }, 'A message from Redis was not understood.');
    }
  }

  #fail(error: unknown): void {
    const cause =
      codeOf(error) ??
      (error instanceof Error ? /^[A-Z]{4,}/.exec(error.message)?.[0] : undefined) ??
      'no answer';
    const problem = certificateProblem(error);
    if (this.#state !== 'down')
      this.#options.logger.warn(
        { cause },
        `Redis is unavailable (${cause}).${problem ? ` It ${problem}.` : ''} The gateway goes on without it.`,
      );
    this.#failures++;
    this.#state = 'down';
  }

  #recover(): Promise<void> | undefined {
    if (this.isUp) return undefined;
    const failures = this.#failures;
    this.#recovery ??= Promise.all([
      this.#messages.subscribe(this.#channel),
      this.#commands.set(this.generationKey, randomUUID()),
    ])
      .then(
        () => {
          // The subscription may have been lost again while the other answer was on its way.
          if (failures === this.#failures) this.#resume();
        },
        (error: unknown) => this.#fail(error),
      )
      .finally(() => {
        this.#recovery = undefined;
      });
    return this.#recovery;
  }

  /** Notices are not kept, so whoever may have missed one looks at all the files again. */
  #resume(): void {
    const wasDown = this.#state === 'down';
    this.#state = 'up';
    if (!wasDown) return;
    this.#options.logger.info({}, 'Redis answers again.');
    this.#onNotice({ kind: 'purge' });
    if (!this.#hasUntoldFiles) return;
    this.#hasUntoldFiles = false;
    void this.tell({ kind: 'purge' });
  }
}
