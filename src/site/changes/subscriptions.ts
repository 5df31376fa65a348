import type { PostChange } from '../../model/changes.ts';
import { limitExceeded, PostmetaError } from '../../model/errors.ts';
import type { Access } from '../access/access.ts';
import { ANY } from '../posts/where/input.ts';
import { type ChangeFeed, type ChangeKind, kindFor } from './feed.ts';

export interface SeenChange {
  readonly kind: ChangeKind;
  readonly change: PostChange;
}

/** A subscriber with more than this still to read when further changes come is cut off. */
const MOST_UNREAD = 10_000;

/** The open `postChanged` subscriptions. */
export class Subscriptions {
  readonly #feed: ChangeFeed;
  readonly #limit: number;
  readonly #open = new Set<() => void>();
  #isClosed = false;

  constructor(feed: ChangeFeed, limit: number) {
    this.#feed = feed;
    this.#limit = limit;
  }

  get size(): number {
    return this.#open.size;
  }

  /** Lasts until the caller leaves, which `left` tells. */
  open(access: Access, types: readonly string[], left: AbortSignal): AsyncGenerator<SeenChange> {
    if (this.#isClosed) throw new PostmetaError('SOURCE_UNAVAILABLE', 'The gateway is stopping.');
    if (this.#open.size >= this.#limit)
      throw limitExceeded('max-subscriptions', this.#limit, 'There are too many open subscriptions');
    const wanted = types.length === 0 || types.includes(ANY) ? null : new Set(types);
    // All subscribers share these lists, and each filters them as it reads.
    const unread: (readonly PostChange[])[] = [];
    let unreadCount = 0;
    let isOpen = true;
    let wake = (): void => {};

    const end = (): void => {
      isOpen = false;
      unread.length = 0;
      this.#open.delete(end);
      stopListening();
      wake();
    };
    const stopListening = this.#feed.listen(({ posts }) => {
      if (unreadCount > MOST_UNREAD) return end();
      if (posts.length > 0) unread.push(posts);
      unreadCount += posts.length;
      wake();
    });
    this.#open.add(end);
    if (left.aborted) end();
    left.addEventListener('abort', end);

    async function* read(): AsyncGenerator<SeenChange> {
      try {
        while (isOpen) {
          const changes = unread.shift();
          if (!changes)
            await new Promise<void>((resolve) => {
              wake = resolve;
            });
          unreadCount -= changes?.length ?? 0;
          for (const change of changes ?? []) {
            const kind = kindFor(access, change);
            if (isOpen && kind && (wanted?.has(change.type) ?? true)) yield { kind, change };
          }
        }
      } finally {
        end();
      }
    }
    return read();
  }

  close(): void {
    this.#isClosed = true;
    for (const end of this.#open) end();
  }
}
