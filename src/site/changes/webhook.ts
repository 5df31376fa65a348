import { randomUUID } from 'node:crypto';
import type { Changes, PostChange } from '../../model/changes.ts';
import { globalId } from '../../model/ids.ts';
import type { Access } from '../access/access.ts';
import { kindFor } from './feed.ts';

/** For each subject and its version, whether this replica is the first to announce it. */
export type ElectSender = (
  versions: readonly (readonly [subject: string, version: string])[],
) => Promise<boolean[]>;

export interface WebhookOptions {
  /** A visitor's: a cache of public pages has no use for drafts, and need not learn of them. */
  readonly access: Access;
  readonly electSender: ElectSender;
  /** Retries until `stop`, says whether the body was accepted, and never rejects. */
  readonly deliver: (body: string, stop: AbortSignal) => Promise<boolean>;
}

const QUIET_MS = 250;
const MOST_DELAY_MS = 2000;
const CHANGES_PER_POST = 1000;
const USERS = 'users';
const PURGE = 'purge';

/** Gathers changes, and tells the webhook of them with the cache tags that they outdate. */
export class Webhook {
  readonly #options: WebhookOptions;
  readonly #stop = new AbortController();
  #posts = new Map<string, PostChange>();
  #others: Omit<Changes, 'posts'> = {};
  #firstAt: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #sending: Promise<void> = Promise.resolve();
  #isQueued = false;

  constructor(options: WebhookOptions) {
    this.#options = options;
  }

  note({ posts, isRemote, ...others }: Changes): void {
    if (isRemote) return;
    for (const change of posts) {
      if (!kindFor(this.#options.access, change)) continue;
      const earlier = this.#posts.get(change.key);
      // A post that came and went in between may have been cached all the same.
      const merged = { ...change, before: earlier ? earlier.before : change.before };
      this.#posts.set(change.key, kindFor(this.#options.access, merged) ? merged : change);
    }
    // A purge that someone asked for has no version, and is sent whoever is elected for a later one.
    const { isPurge, purgeVersion } = this.#others;
    Object.assign(this.#others, others);
    if (others.isPurge)
      Object.assign(this.#others, {
        purgeVersion: isPurge && !purgeVersion ? undefined : others.purgeVersion,
      });
    this.#firstAt ??= performance.now();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#queue(),
      Math.max(0, Math.min(QUIET_MS, this.#firstAt + MOST_DELAY_MS - performance.now())),
    );
  }

  /** What is left gets one attempt. */
  async close(): Promise<void> {
    this.#stop.abort();
    this.#queue();
    await this.#sending;
  }

  /** While one delivery is being retried, later changes pile into the next. */
  #queue(): void {
    clearTimeout(this.#timer);
    if (this.#isQueued) return;
    this.#isQueued = true;
    this.#sending = this.#sending.then(() => this.#send());
  }

  async #send(): Promise<void> {
    const [all, { users, isPurge, purgeVersion }] = [[...this.#posts.values()], this.#others];
    this.#posts = new Map();
    this.#others = {};
    this.#firstAt = undefined;
    this.#isQueued = false;

    const versions = [
      ...all.map(({ key, version }) => [`post:${key}`, version] as const),
      [USERS, users?.version] as const,
      [PURGE, purgeVersion] as const,
    ].filter((entry): entry is [`post:${string}`, string] => entry[1] !== undefined);
    const elected = versions.length > 0 ? await this.#options.electSender(versions) : [];
    const told = new Set<string>(versions.filter((_, index) => !elected[index]).map(([subject]) => subject));
    const posts = all.filter(({ key }) => !told.has(`post:${key}`));
    const broadTags =
      isPurge && !told.has(PURGE) ? ['posts', USERS] : users && !told.has(USERS) ? [USERS] : [];

    for (
      let start = 0;
      start < Math.max(posts.length, Math.min(1, broadTags.length));
      start += CHANGES_PER_POST
    ) {
      const isAccepted = await this.#options.deliver(
        this.#bodyOf(posts.slice(start, start + CHANGES_PER_POST), broadTags),
        this.#stop.signal,
      );
      // Otherwise a receiver that hangs would hold up the exit once for every batch.
      if (!isAccepted && this.#stop.signal.aborted) return;
    }
  }

  #bodyOf(posts: readonly PostChange[], broadTags: readonly string[]): string {
    const { access } = this.#options;
    const changes = posts.map((change) => {
      const slugs = [change.before, change.after].flatMap((state) =>
        state && access.canSee(state) ? state.slug : [],
      );
      return {
        kind: kindFor(access, change),
        id: globalId('post', change.key),
        postType: change.type,
        slugs,
      };
    });
    const tags = changes.flatMap(({ id, postType, slugs }) => [
      'posts',
      `type:${postType}`,
      `post:${id}`,
      ...slugs.map((slug) => `slug:${slug}`),
    ]);
    return JSON.stringify({
      id: randomUUID(),
      createdAt: new Date().toISOString(),
      tags: [...new Set([...broadTags, ...tags])],
      changes: changes.map(({ slugs, ...change }) => ({ ...change, slug: slugs.at(-1) })),
    });
  }
}
