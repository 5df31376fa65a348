import type { ChangeObserver, Changes } from '../../../model/changes.ts';
import type { ContentModel } from '../../../model/content-model.ts';
import type { MirrorStatus } from '../../../model/mirror-status.ts';
import type { RowCache } from '../../../model/row-cache.ts';
import type { Overrides, SourceTraits, SourceView } from '../../../model/source.ts';
import { plural } from '../../../util/text.ts';
import type { Context, Read } from '../context.ts';
import type { DatabasePost } from '../posts.ts';
import { isReadOption } from '../settings.ts';
import { Connections } from '../sql/connection.ts';
import { MOST_IDS_SENT } from '../sql/expressions.ts';
import { Announcer } from './announcer.ts';
import { countRows, loadChecksums, RANGE_SIZE } from './checksums.ts';
import { loadCollation } from './collation.ts';
import { Content } from './content.ts';
import { type Copy, Follower, type FollowerOptions } from './follower.ts';
import { OnDemand, type SqlView } from './on-demand.ts';
import { Readings } from './readings.ts';
import type { Subject } from './tables.ts';
import { mirrorView } from './view.ts';

export interface MirrorOptions extends FollowerOptions {
  readonly mirrorSize: number;
  readonly observer: ChangeObserver;
  /** A visitor's. */
  readonly contextOf: (run: Read) => Context;
  readonly sqlView: SqlView;
  /** That of the SQL that answers when the mirror does not. It must not be older than the mirror. */
  readonly cache: RowCache;
  readonly model: ContentModel;
  readonly traits: SourceTraits;
}

/** A check of a large site takes longer than a request may. */
const TIMEOUT_SECONDS = 120;
/** The server reads one while this process stores another. */
const SPANS_AT_ONCE = 3;
const PROGRESS_MS = 5000;

/** What visitors may see of a database, in a store, and kept in step with it. */
export class Mirror implements Copy {
  readonly #options: MirrorOptions;
  readonly #connections: Connections;
  readonly #follower: Follower;
  readonly #announcer: Announcer;
  readonly #onDemand: OnDemand;
  readonly #readings: Readings;
  #content: Content | undefined;
  #touched = {
    ids: new Set<number>(),
    forced: new Set<number>(),
    subjects: new Set<Exclude<Subject, 'posts'>>(),
  };
  #rereading: Promise<void> | undefined;
  #view: { overrides: Overrides | undefined; version: number; view: SourceView<DatabasePost> } | undefined;
  #version = 0;
  #emptiedAt = 0;
  #mayHoldUndone = false;
  #awaitedWrites = 0;
  #progress = 0;
  #isTooLarge = false;

  constructor(options: MirrorOptions) {
    this.#options = options;
    this.#connections = new Connections(options.url, TIMEOUT_SECONDS, options.logger);
    this.#readings = new Readings(this.#connections, options.contextOf);
    this.#follower = new Follower(this.#connections, this, options);
    this.#announcer = new Announcer(options.observer, [...options.model.types.keys()], (ids) =>
      this.#reread(ids),
    );
    this.#onDemand = new OnDemand(options.sqlView, options.maxAge, (id) => void this.#reread([id], true));
    void this.#follower.run();
  }

  /** Undefined unless it can be shown to be younger than `--max-age`, and to have every write of our own. */
  get version(): number | undefined {
    const isFresh = performance.now() - this.#follower.verifiedAt < 1000 * this.#options.maxAge;
    return isFresh && this.#awaitedWrites === 0 && this.#content?.announcer ? this.#version : undefined;
  }

  get status(): MirrorStatus {
    const age = (performance.now() - this.#follower.verifiedAt) / 1000;
    const waiting = this.#isTooLarge ? 'too-large' : this.#content?.announcer ? 'checking' : 'loading';
    return {
      state: this.version === undefined ? waiting : 'serving',
      following: this.#isTooLarge ? null : (this.#follower.method ?? null),
      ageSeconds: Number.isFinite(age) && !this.#isTooLarge ? Math.round(1000 * age) / 1000 : null,
      posts: this.#content?.posts.store.current().size ?? 0,
      progress: this.#progress,
    };
  }

  /** Undefined when SQL has to answer. */
  view(overrides: Overrides | undefined): SourceView<DatabasePost> | undefined {
    const { version } = this;
    if (version === undefined || !this.#content) return undefined;
    if (this.#view?.version !== version || this.#view.overrides !== overrides)
      this.#view = {
        version,
        overrides,
        view: mirrorView(this.#content, this.#options, this.#onDemand, overrides),
      };
    return this.#view.view;
  }

  /** SQL answers until it has read a write of our own. Answers whether the mirror will announce it. */
  expectWrite(changes: Changes): boolean {
    if (this.#isTooLarge) return false;
    const willAnnounce = this.#content?.announcer !== undefined;
    this.#awaitedWrites++;
    if (changes.users) this.#touched.subjects.add('users');
    void this.#reread(changes.posts.map((post) => post.databaseId)).then(() => {
      this.#awaitedWrites--;
      this.#announcer.noteWrite(changes);
    });
    return willAnnounce;
  }

  purge(): void {
    this.#follower.doubt();
  }

  async close(): Promise<void> {
    this.#follower.close();
    this.#announcer.flush();
    await this.#connections.close(0);
  }

  async check(subject: Subject): Promise<{ hasChanged: boolean; costMs: number }> {
    const { logger, contextOf, mirrorSize } = this.#options;
    this.#content ??= new Content(await this.#connections.attempt(({ run }) => loadCollation(run)), () =>
      this.#noteChange(),
    );
    const content = this.#content;
    if (subject !== 'posts') {
      await this.#readings.together((context) => content.refresh(context, subject));
      return { hasChanged: false, costMs: 0 };
    }
    const startedAt = performance.now();
    const checksums = await this.#connections.attempt(({ run }) =>
      content.posts.ledger.size === 0 && !content.announcer
        ? countRows(contextOf(run))
        : loadChecksums(contextOf(run), RANGE_SIZE),
    );
    const costMs = performance.now() - startedAt;
    const spans = content.posts.ledger.differences(checksums);
    let [hasChanged, loggedAt] = [false, startedAt];
    for (let done = 0; done < spans.length; ) {
      const some = spans.slice(done, done + SPANS_AT_ONCE);
      done += some.length;
      const results = await this.#readings.together(
        ...some.map((span) => (context: Context) => content.refreshPosts(context, span)),
      );
      hasChanged ||= results.includes(true);
      if (content.posts.bytes > mirrorSize) return this.#giveUp();
      if (content.announcer) continue;
      this.#progress = done / spans.length;
      if (performance.now() - loggedAt < PROGRESS_MS) continue;
      loggedAt = performance.now();
      logger.info(
        { progress: this.#progress },
        `The mirror is loading: ${Math.floor(100 * this.#progress)}%.`,
      );
    }
    if (!content.announcer) {
      content.announcer = this.#announcer;
      this.#progress = 1;
      logger.info(
        {},
        `The mirror has loaded ${plural(this.status.posts, 'post')} in ${((performance.now() - startedAt) / 1000).toFixed(1)} s.`,
      );
    }
    return content.posts.bytes > mirrorSize ? this.#giveUp() : { hasChanged, costMs };
  }

  touch(subject: Subject, about: number | string | undefined): void {
    if (subject === 'options' && about !== undefined && !isReadOption(String(about))) return;
    if (subject === 'users' && about !== undefined && !this.#content?.authors.has(Number(about))) return;
    if (subject !== 'posts') this.#touched.subjects.add(subject);
    void this.#reread(subject === 'posts' ? [Number(about)] : []);
  }

  settle(mayHaveChanged: boolean): Promise<void> {
    // A check misses a change that is undone before it comes. What was read on demand in between must not be kept for good.
    this.#mayHoldUndone ||= mayHaveChanged && this.#onDemand.isUsed;
    if (this.#mayHoldUndone && performance.now() - this.#emptiedAt > (1000 * this.#options.maxAge) / 2)
      this.#noteChange();
    return this.#reread(this.#content?.posts.dueIds() ?? [], true);
  }

  onDoubt(): void {
    this.#noteChange();
  }

  #noteChange(): void {
    this.#version++;
    this.#onDemand.clear();
    this.#emptiedAt = performance.now();
    this.#mayHoldUndone = false;
    void this.#options.cache.clear();
  }

  /** Joins all that is touched until its turn comes. A failure leaves the mirror in doubt, and is not thrown. */
  #reread(ids: readonly number[], isForced = false): Promise<void> {
    for (const id of ids) {
      this.#touched.ids.add(id);
      if (isForced) this.#touched.forced.add(id);
    }
    this.#rereading ??= this.#readings
      .inTurn(async (read) => {
        const { ids, forced, subjects } = this.#touched;
        const content = this.#content;
        this.#touched = { ids: new Set(), forced: new Set(), subjects: new Set() };
        this.#rereading = undefined;
        if (!content) return;
        for (const subject of subjects) await read((context) => content.refresh(context, subject));
        for (const rest = [...ids]; rest.length > 0; ) {
          const some = rest.splice(0, MOST_IDS_SENT);
          await read((context) => content.refreshPosts(context, some, forced));
        }
      })
      .catch(() => this.#follower.doubt());
    return this.#rereading;
  }

  async #giveUp(): Promise<never> {
    const { logger, mirrorSize } = this.#options;
    logger.warn(
      { mirrorSize },
      'The site is larger than --mirror-size, so there is no mirror: SQL answers, and edits made in WordPress raise no events.',
    );
    this.#isTooLarge = true;
    this.#content = undefined;
    this.#view = undefined;
    await this.close();
    throw new Error('The mirror is closed.');
  }
}
