import type { ChangeObserver, Changes, PostChange } from '../../../model/changes.ts';
import { decodeSlug } from '../../../model/slug.ts';
import { isInternal } from '../posts.ts';
import type { PostEdit, PostState } from './post-copy.ts';

/** WordPress saves a post in many statements, with no transaction. An edit is over once the post has rested this long. */
const QUIET_MS = 300;
const MOST_DELAY_MS = 2000;
/** A user's change that was announced this recently is still to be sent, and covers a write too. */
const SAME_WRITE_MS = 200;
const LOOK_MS = 50;
const MOST_RECHECKED = 1000;

type Others = Omit<Changes, 'posts'>;
type Summary = Omit<PostState, 'post'> & { readonly slug: string };

interface Pending {
  readonly before: Summary | undefined;
  readonly after: Summary | undefined;
  readonly firstAt: number;
  readonly lastAt: number;
}

/** Turns what the mirror finds into events, one for each edit. */
export class Announcer {
  readonly #observer: ChangeObserver;
  readonly #types: readonly string[];
  readonly #recheck: (ids: readonly number[]) => Promise<void>;
  readonly #pending = new Map<number, Pending>();
  #usersAt = Number.NEGATIVE_INFINITY;
  #timer: NodeJS.Timeout | undefined;

  /** `recheck` reads posts again, since a check may have caught an edit half done. It never rejects. */
  constructor(
    observer: ChangeObserver,
    types: readonly string[],
    recheck: (ids: readonly number[]) => Promise<void>,
  ) {
    this.#observer = observer;
    this.#types = types;
    this.#recheck = recheck;
  }

  note(edits: readonly PostEdit[]): void {
    if (!this.#observer.hasListeners) return;
    const now = performance.now();
    for (const edit of edits) {
      const [before, after] = [this.#summaryOf(edit.before), this.#summaryOf(edit.after)];
      if (before ?? after)
        this.#pending.set(edit.id, {
          before,
          firstAt: now,
          ...this.#pending.get(edit.id),
          after,
          lastAt: now,
        });
    }
    this.#wait();
  }

  noteOthers(others: Others): void {
    if (others.users) this.#usersAt = performance.now();
    this.#observer.emit({ posts: [], ...others });
  }

  /** A gateway's write is whole at once. As without a mirror, it is announced even when its key is hidden. */
  noteWrite({ posts, users, isRemote = false }: Changes): void {
    if (users && performance.now() - this.#usersAt > SAME_WRITE_MS)
      this.#observer.emit({ posts: [], users, isRemote });
    const changes = this.#take(posts.map((post) => post.databaseId));
    if (changes.length > 0)
      this.#observer.emit({ posts: changes.map((one) => ({ ...one, isHidden: false })), isRemote });
  }

  /** Announces these posts' edits without waiting, or else all. */
  flush(ids: Iterable<number> = this.#pending.keys()): void {
    const posts = this.#take(ids);
    if (posts.length > 0) this.#observer.emit({ posts });
  }

  #take(ids: Iterable<number>): PostChange[] {
    return [...ids].flatMap((id) => {
      const pending = this.#pending.get(id);
      this.#pending.delete(id);
      return (pending && changeOf(id, pending)) ?? [];
    });
  }

  #wait(): void {
    if (this.#pending.size > 0) this.#timer ??= setTimeout(() => void this.#look(), LOOK_MS).unref();
  }

  async #look(): Promise<void> {
    const rested = (): number[] => {
      const now = performance.now();
      const isOver = ({ firstAt, lastAt }: Pending): boolean =>
        now - lastAt > QUIET_MS || now - firstAt > MOST_DELAY_MS;
      return [...this.#pending].flatMap(([id, pending]) => (isOver(pending) ? [id] : []));
    };
    const ids = new Set(rested());
    if (ids.size > 0 && ids.size <= MOST_RECHECKED) await this.#recheck([...ids]);
    this.flush(rested().filter((id) => ids.has(id)));
    this.#timer = undefined;
    this.#wait();
  }

  #summaryOf(state: PostState | undefined): Summary | undefined {
    if (!state || !this.#types.includes(state.type) || isInternal(state.status)) return undefined;
    const { post, ...rest } = state;
    return { ...rest, slug: post ? decodeSlug(post.name) : '' };
  }
}

function changeOf(id: number, { before, after }: Pending): PostChange | undefined {
  const looksTheSame = before?.status === after?.status && before?.digest === after?.digest;
  if (looksTheSame && before?.checksum === after?.checksum) return undefined;
  const stateOf = (summary: Summary | undefined): PostChange['before'] =>
    summary ? { status: summary.status, slug: summary.slug } : null;
  return {
    source: 'DATABASE',
    key: String(id),
    databaseId: id,
    type: ((after ?? before) as Summary).type,
    before: stateOf(before),
    after: stateOf(after),
    version: looksTheSame ? undefined : String(after?.digest ?? 'gone'),
    isHidden: looksTheSame,
  };
}
