import type { ChangeObserver } from '../../../model/changes.ts';
import { wideNumber } from '../../../model/ids.ts';
import { compareExact } from '../../../util/text.ts';
import { Bundles } from '../bundles.ts';
import { describeChanges } from '../changes.ts';
import { type FilePost, uriOf } from '../file-post.ts';
import { nextStatusChange, statusAt } from '../schedule.ts';
import type { FileProfile } from '../users.ts';
import { Claims } from './claims.ts';
import { Snapshot } from './snapshot.ts';

/** A timer does not follow the clock when that is set, or when the machine sleeps. */
const LONGEST_SLEEP_MS = 60_000;

/** What each path now holds; null when it holds nothing. */
export interface Edits {
  readonly posts: Map<string, FilePost | null>;
  readonly profiles: Map<string, FileProfile | null>;
}

/** Turns edits into snapshots: settles who has which ID, and changes statuses as they come due. */
export class Catalog {
  readonly #posts = new Map<string, FilePost>();
  readonly #profiles = new Map<string, FileProfile>();
  /** As 32-bit integers, which a map finds faster. */
  readonly #numbers = new Claims((post) => post.slugNumber | 0);
  readonly #identities = new Claims((post) => post.identity);
  /** Two identities can spell one URI, as the page `recipes` and the index of the type `recipes` do. */
  readonly #uris = new Claims((post) => post.identityUri);
  readonly #bundles = new Bundles();
  readonly #dueTimes = new Map<string, number>();
  #nextDue = Number.POSITIVE_INFINITY;
  #snapshot = Snapshot.empty();
  readonly #observer: ChangeObserver;
  #dueTimer: NodeJS.Timeout | undefined;

  constructor(observer: ChangeObserver) {
    this.#observer = observer;
  }

  /** Looks at the clock each time, so that no timer can be late. */
  current(): Snapshot {
    if (Date.now() >= this.#nextDue) this.#applyDue();
    return this.#snapshot;
  }

  postAt(path: string): FilePost | undefined {
    return this.#posts.get(path);
  }

  apply(edits: Edits): void {
    if (edits.posts.size === 0 && edits.profiles.size === 0) return;
    const removed: FilePost[] = [];
    const added: FilePost[] = [];
    const settle = (wanted: FilePost | null | undefined, path: string): void => {
      const before = this.#posts.get(path);
      const after = wanted ? this.#withIds(wanted) : undefined;
      if (after === before) return;
      if (before) removed.push(before);
      if (after) added.push(after);
      this.#store(path, after);
    };
    this.#bundles.settle(edits.posts, (path) => this.#posts.get(path));
    const rivals = this.#restake(edits.posts);
    edits.posts.forEach(settle);
    for (const path of rivals) if (!edits.posts.has(path)) settle(this.#posts.get(path), path);
    this.#snapshot = this.#snapshot.next(removed, added, this.#applyProfiles(edits.profiles));
    this.#wakeWhenDue();
    if (this.#observer.hasListeners)
      this.#observer.emit(
        describeChanges(removed, added, edits.profiles.size > 0 ? this.#snapshot.profiles : null),
      );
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
    this.#dueTimer = setTimeout(
      check,
      Math.max(0, Math.min(LONGEST_SLEEP_MS, this.#nextDue - Date.now())),
    ).unref();
  }

  /** Moves the claims, and answers with the paths of other posts whose IDs may differ as a result. */
  #restake(posts: Edits['posts']): Set<string> {
    const leaving: FilePost[] = [];
    const arriving: FilePost[] = [];
    posts.forEach((post, path) => {
      const before = this.#posts.get(path);
      if (before) leaving.push(before);
      if (post) arriving.push(post);
    });
    const affected = [this.#numbers, this.#identities, this.#uris].flatMap((claims) =>
      claims.move(leaving, arriving),
    );
    return new Set(affected.map((post) => post.sourcePath));
  }

  #withIds(post: FilePost): FilePost {
    const pathKey = `/${post.sourcePath}`;
    const key = this.#identities.holds(post) ? post.identity : pathKey;
    const uri = this.#uris.holds(post) ? post.identityUri : uriOf(pathKey);
    const databaseId = this.#numbers.holds(post) && post.slugNumber !== 0 ? post.slugNumber : wideNumber(key);
    return key === post.key && uri === post.uri && databaseId === post.databaseId
      ? post
      : { ...post, key, uri, databaseId };
  }

  #store(path: string, post: FilePost | undefined): void {
    if (post) this.#posts.set(path, post);
    else this.#posts.delete(path);
    const dueAt = post ? nextStatusChange(post) : Number.POSITIVE_INFINITY;
    if (Number.isFinite(dueAt)) {
      this.#dueTimes.set(path, dueAt);
      this.#nextDue = Math.min(this.#nextDue, dueAt);
    } else {
      this.#dueTimes.delete(path);
    }
  }

  #applyProfiles(profiles: Edits['profiles']): ReadonlyMap<string, FileProfile> {
    if (profiles.size === 0) return this.#snapshot.profiles;
    for (const [path, profile] of profiles) {
      if (profile) this.#profiles.set(path, profile);
      else this.#profiles.delete(path);
    }
    // Of two files for one login, the first path is set last, and wins.
    const lastPathFirst = [...this.#profiles.values()].sort((a, b) => compareExact(b.path, a.path));
    return new Map(lastPathFirst.map((profile) => [profile.slug, profile]));
  }

  #applyDue(): void {
    const now = Date.now();
    const posts: Edits['posts'] = new Map();
    this.#nextDue = Number.POSITIVE_INFINITY;
    for (const [path, dueAt] of this.#dueTimes) {
      const post = this.#posts.get(path);
      if (post && dueAt <= now) posts.set(path, { ...post, status: statusAt(post, now) });
      else this.#nextDue = Math.min(this.#nextDue, dueAt);
    }
    this.apply({ posts, profiles: new Map() });
  }
}
