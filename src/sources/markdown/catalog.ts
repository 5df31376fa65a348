import type { ChangeObserver } from '../../model/changes.ts';
import type { ContentModel } from '../../model/content-model.ts';
import { wideNumber } from '../../model/ids.ts';
import type { Snapshot } from '../../store/snapshot.ts';
import { Store } from '../../store/store.ts';
import { compareExact } from '../../util/text.ts';
import { Bundles } from './bundles.ts';
import { describeChanges } from './changes.ts';
import { Clashes } from './clashes.ts';
import { FILE_LAYOUT, type FilePost, uriOf } from './file-post.ts';
import { nextStatusChange, statusAt } from './schedule.ts';
import type { FileProfile } from './users.ts';

/** A timer does not follow the clock when that is set, or when the machine sleeps. */
const LONGEST_SLEEP_MS = 60_000;

/** What each path now holds; null when it holds nothing. */
export interface Edits {
  readonly posts: Map<string, FilePost | null>;
  readonly profiles: Map<string, FileProfile | null>;
}

/** Puts edits in the store: settles who has which ID, and changes statuses as they come due. */
export class Catalog {
  /** Grows with every change. */
  version = 0;
  /** By slug. A change makes a new map. */
  profiles: ReadonlyMap<string, FileProfile> = new Map();
  readonly #store = new Store(FILE_LAYOUT);
  readonly #profilesByPath = new Map<string, FileProfile>();
  readonly #numbers = new Clashes(
    (post) => post.slugNumber,
    (number) => this.#store.find('number', number),
  );
  readonly #keys = new Clashes(
    (post) => post.identity,
    (key) => this.#store.find('key', key),
  );
  /** Two identities can spell one URI, as the page `recipes` and the index of the type `recipes` do. */
  readonly #uris = new Clashes(
    (post) => post.identityUri,
    (uri) => this.#store.find('uri', uri),
  );
  readonly #clashes = [this.#numbers, this.#keys, this.#uris];
  readonly #bundles: Bundles;
  readonly #dueTimes = new Map<string, number>();
  #nextDue = Number.POSITIVE_INFINITY;
  readonly #observer: ChangeObserver;
  readonly #model: ContentModel;
  #dueTimer: NodeJS.Timeout | undefined;

  constructor(observer: ChangeObserver, model: ContentModel) {
    this.#observer = observer;
    this.#model = model;
    this.#bundles = new Bundles(model);
  }

  /** Looks at the clock each time, so that no timer can be late. */
  current(): Snapshot<FilePost> {
    if (Date.now() >= this.#nextDue) this.#applyDue();
    return this.#store.current();
  }

  postAt(path: string): FilePost | undefined {
    return this.#store.find('primary', path)[0];
  }

  apply({ posts, profiles }: Edits): void {
    if (posts.size === 0 && profiles.size === 0) return;
    this.#bundles.settle(posts, (path) => this.postAt(path));
    const before = new Map<string, FilePost | undefined>();
    const contested: string[] = [];
    posts.forEach((post, path) => {
      const old = this.postAt(path);
      before.set(path, old);
      if (old) {
        for (const clashes of this.#clashes) clashes.remove(old);
        this.#store.delete(path);
      }
      this.#schedule(path, post);
      if (!post) return;
      for (const clashes of this.#clashes) clashes.add(post);
      // Who wins is known only once all have come.
      if (this.#clashes.some((clashes) => clashes.isContested(post))) contested.push(path);
      this.#store.put(this.#withIds(post, () => true));
    });
    for (const path of new Set([
      ...contested,
      ...this.#clashes.flatMap((clashes) => clashes.takeAffected()),
    ])) {
      const post = this.postAt(path);
      const settled = post && this.#withIds(post, (clashes) => clashes.isWonBy(post));
      if (!settled || settled === post) continue;
      if (!before.has(path)) before.set(path, post);
      this.#store.put(settled);
    }
    this.#applyProfiles(profiles);
    this.version++;
    this.#wakeWhenDue();
    if (!this.#observer.hasListeners) return;
    const removed = [...before.values()].filter((post) => post !== undefined);
    const added = [...before.keys()].flatMap((path) => this.postAt(path) ?? []);
    this.#observer.emit(describeChanges(removed, added, profiles.size > 0 ? this.profiles : null));
  }

  close(): void {
    clearTimeout(this.#dueTimer);
  }

  /** Readers need no timer, but subscribers and the webhook must hear of a post that nobody has asked for. */
  #wakeWhenDue(): void {
    clearTimeout(this.#dueTimer);
    if (this.#dueTimes.size === 0) return;
    const check = (): void => {
      this.current();
      this.#wakeWhenDue();
    };
    const delay = Math.max(0, Math.min(LONGEST_SLEEP_MS, this.#nextDue - Date.now()));
    this.#dueTimer = setTimeout(check, delay).unref();
  }

  #withIds(post: FilePost, wins: (clashes: Clashes<number> | Clashes<string>) => boolean): FilePost {
    const key = wins(this.#keys) ? post.identity : `/${post.sourcePath}`;
    const uri = wins(this.#uris) ? post.identityUri : uriOf(`/${post.sourcePath}`, this.#model);
    const databaseId = wins(this.#numbers) && post.slugNumber !== 0 ? post.slugNumber : wideNumber(key);
    return key === post.key && uri === post.uri && databaseId === post.databaseId
      ? post
      : { ...post, key, uri, databaseId };
  }

  #schedule(path: string, post: FilePost | null): void {
    const dueAt = post ? nextStatusChange(post) : Number.POSITIVE_INFINITY;
    if (Number.isFinite(dueAt)) this.#dueTimes.set(path, dueAt);
    else this.#dueTimes.delete(path);
    this.#nextDue = Math.min(this.#nextDue, dueAt);
  }

  #applyProfiles(profiles: Edits['profiles']): void {
    if (profiles.size === 0) return;
    for (const [path, profile] of profiles) {
      if (profile) this.#profilesByPath.set(path, profile);
      else this.#profilesByPath.delete(path);
    }
    // Of two files for one login, the first path is set last, and wins.
    const lastPathFirst = [...this.#profilesByPath.values()].sort((a, b) => compareExact(b.path, a.path));
    this.profiles = new Map(lastPathFirst.map((profile) => [profile.slug, profile]));
  }

  #applyDue(): void {
    const now = Date.now();
    const posts: Edits['posts'] = new Map();
    this.#nextDue = Number.POSITIVE_INFINITY;
    for (const [path, dueAt] of this.#dueTimes) {
      const post = dueAt <= now && this.postAt(path);
      if (post) posts.set(path, { ...post, status: statusAt(post, now) });
      else this.#nextDue = Math.min(this.#nextDue, dueAt);
    }
    this.apply({ posts, profiles: new Map() });
  }
}
