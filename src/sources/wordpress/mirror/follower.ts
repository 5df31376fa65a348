import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, messageOf } from '../../../model/errors.ts';
import type { Logger } from '../../../util/logger.ts';
import type { Connections } from '../sql/connection.ts';
import { BinaryLog } from './binary-log.ts';
import { Hints } from './hints.ts';
import { RecentRows } from './recent-rows.ts';
import { SUBJECTS, type Subject } from './tables.ts';

/** What a follower keeps in step. */
export interface Copy {
  /** Compares all of a subject with the database, and mends it. */
  check(subject: Subject): Promise<{ readonly hasChanged: boolean; readonly costMs: number }>;
  /** Reads something again, soon. */
  touch(subject: Subject, about: number | string | undefined): void;
  /** Waits until all that was touched has been read again, and whatever has come due. */
  settle(mayHaveChanged: boolean): Promise<void>;
  /** Nothing that it holds may be used until it has been checked. */
  onDoubt(): void;
}

export interface FollowerOptions {
  readonly url: string;
  readonly tablePrefix: string;
  readonly maxAge: number;
  readonly logger: Logger;
}

export type Method = 'binlog' | 'select';

const LONGEST_TICK_MS = 1000;
/** Whatever the log and the hints say, everything is checked now and then, for at most this share of the time. */
const SPARE_SHARE = { idle: 1 / 200, afterWrites: 1 / 60 };
const SPARE_CHECK_MS = 60_000;
const LOG_RETRY_MS = 60_000;
/** A hint goes on moving for this long after the change that the log told of. */
const ECHO_MS = 4000;
const MOST_TOUCHED = 20_000;

/** Finds out what changes in a database, by its binary log if it may and else with SELECT alone. It writes nothing. */
export class Follower {
  method: Method | undefined;
  /** Every change from before this moment is in the copy. By `performance.now()`. */
  verifiedAt = Number.NEGATIVE_INFINITY;
  readonly #connections: Connections;
  readonly #copy: Copy;
  readonly #options: FollowerOptions;
  readonly #hints: Hints;
  readonly #recent: RecentRows;
  readonly #heardAt = new Map<Subject, number>();
  #log: BinaryLog | undefined;
  #logRetryAt = 0;
  #isInDoubt = true;
  #isUnconfirmed = false;
  #touched = 0;
  #lastCheck = { endedAt: 0, costMs: 0 };
  #wake = new AbortController();
  #isFailing = false;
  #isClosed = false;

  constructor(connections: Connections, copy: Copy, options: FollowerOptions) {
    this.#connections = connections;
    this.#copy = copy;
    this.#options = options;
    this.#hints = new Hints(options.tablePrefix);
    this.#recent = new RecentRows((subject, about) => copy.touch(subject, about));
  }

  async run(): Promise<void> {
    while (!this.#isClosed) {
      this.#wake = new AbortController();
      const restMs = await this.#round().catch((error: unknown) => this.#recover(error));
      // After a failure or a doubt that keeps coming, the server still gets some rest.
      await sleep(Math.min(restMs, this.#isFailing ? LONGEST_TICK_MS : this.#lastCheck.costMs), undefined, {
        ref: false,
      });
      await sleep(this.#isFailing ? 0 : restMs - Math.min(restMs, this.#lastCheck.costMs), undefined, {
        ref: false,
        signal: this.#wake.signal,
      }).catch(() => {});
    }
  }

  doubt(): void {
    this.verifiedAt = Number.NEGATIVE_INFINITY;
    this.#isInDoubt = true;
    this.#copy.onDoubt();
    this.#wake.abort();
  }

  close(): void {
    this.#isClosed = true;
    this.#log?.close();
    this.#wake.abort();
  }

  /** Answers with how long to rest. */
  async #round(): Promise<number> {
    const startedAt = performance.now();
    // The log comes first, so that nothing falls between it and a check.
    await this.#keepLog();
    const { moved, hasNewTable, mayHaveChanged } = await this.#connections.attempt((session) =>
      this.#hints.read(session),
    );
    if (hasNewTable) this.doubt();
    const needed = SUBJECTS.filter((subject) => this.#needsCheck(subject, moved, startedAt));
    const wasInDoubt = this.#isInDoubt;
    this.#isUnconfirmed = needed.length < SUBJECTS.length && (this.#isUnconfirmed || mayHaveChanged);
    this.#isInDoubt = false;
    this.#touched = 0;
    await this.#check(needed);
    this.#recent.touchAgain();
    await this.#copy.settle(mayHaveChanged);
    if (!this.#isInDoubt) this.verifiedAt = startedAt;
    this.#isFailing = false;
    this.#checkInSpareTime();

    // The copy's age peaks at two checks and a rest, which has to stay within the limit if it can.
    const maxAgeMs = 1000 * this.#options.maxAge;
    const tickMs = Math.min(LONGEST_TICK_MS, maxAgeMs / 5);
    const costMs = needed.includes('posts') && !this.#log && !wasInDoubt ? this.#lastCheck.costMs : 0;
    const room = 0.8 * maxAgeMs - 2 * costMs;
    if (performance.now() - startedAt > maxAgeMs && wasInDoubt) return 0;
    return Math.max(tickMs, room > 0 ? Math.min(room, 10 * costMs) : 4 * costMs);
  }

  /** Answers whether any post differed. */
  async #check(subjects: readonly Subject[]): Promise<boolean> {
    let hasChanged = false;
    for (const subject of subjects) {
      const result = await this.#copy.check(subject);
      if (subject === 'posts') this.#lastCheck = { endedAt: performance.now(), costMs: result.costMs };
      hasChanged ||= result.hasChanged;
    }
    return hasChanged;
  }

  /** Beside the rounds, so that the copy does not age while it runs. */
  #checkInSpareTime(): void {
    const idleMs = performance.now() - this.#lastCheck.endedAt;
    const { costMs } = this.#lastCheck;
    const isDue = this.#isUnconfirmed
      ? idleMs * SPARE_SHARE.afterWrites > costMs
      : idleMs * SPARE_SHARE.idle > costMs && idleMs > SPARE_CHECK_MS;
    if (!isDue) return;
    const movesBefore = this.#hints.moves;
    this.#isUnconfirmed = false;
    this.#lastCheck.endedAt = Number.POSITIVE_INFINITY;
    this.#check(SUBJECTS).then(
      (hasChanged) =>
        hasChanged && !this.#log && this.#hints.moves === movesBefore && this.#hints.noteSurprise(),
      () => this.doubt(),
    );
  }

  #needsCheck(subject: Subject, moved: ReadonlySet<Subject>, now: number): boolean {
    if (this.#isInDoubt) return true;
    if (!this.#log) return moved.has(subject) || !this.#hints.areTrusted;
    // A session can keep its changes out of the log.
    return moved.has(subject) && now - (this.#heardAt.get(subject) ?? Number.NEGATIVE_INFINITY) > ECHO_MS;
  }

  async #keepLog(): Promise<void> {
    const { url, tablePrefix, logger } = this.#options;
    const log = this.#log;
    if (
      log
        ? await this.#connections.attempt((session) => log.catchUp(session))
        : performance.now() < this.#logRetryAt
    )
      return;
    if (log) this.doubt();
    const opened = await this.#connections.attempt((session) =>
      BinaryLog.open(session, url, tablePrefix, {
        onRow: (subject, about) => this.#hear(subject, about),
        onDoubt: () => this.doubt(),
      }),
    );
    this.#log = typeof opened === 'string' ? undefined : opened;
    if (this.#isClosed) this.#log?.close();
    this.#logRetryAt = performance.now() + LOG_RETRY_MS;
    this.#isInDoubt ||= this.#log !== undefined;
    const method = this.#log ? 'binlog' : 'select';
    const how = this.#log ? 'by its binary log' : `with SELECT alone, because ${opened}`;
    if (method !== this.method) logger.info({ following: method }, `The mirror follows the database ${how}.`);
    this.method = method;
  }

  #hear(subject: Subject, about: number | string | undefined): void {
    this.#heardAt.set(subject, performance.now());
    if (subject !== 'posts' || about !== undefined) this.#recent.add(subject, about);
    if (this.#isInDoubt && this.verifiedAt === Number.NEGATIVE_INFINITY) return;
    // In a bulk import, checking ranges is quicker than going by IDs.
    if (subject === 'posts' && (about === undefined || ++this.#touched > MOST_TOUCHED)) this.doubt();
    else this.#copy.touch(subject, about);
  }

  #recover(error: unknown): number {
    if (this.#isClosed) return 0;
    const cause = codeOf(error) ?? messageOf(error);
    if (!this.#isFailing)
      this.#options.logger.warn(
        { cause },
        `The mirror cannot follow the database (${cause}), so SQL answers until it can.`,
      );
    this.#isFailing = true;
    this.#log?.close();
    this.#log = undefined;
    this.#logRetryAt = 0;
    this.doubt();
    return LONGEST_TICK_MS;
  }
}
