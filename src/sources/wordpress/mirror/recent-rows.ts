import type { Subject } from './tables.ts';

export type Touch = (subject: Subject, about: number | string | undefined) => void;

const SECOND_LOOK_MS = 50;
/** Longer than a semi-synchronous commit waits for a replica by default. */
const KEPT_MS = 15_000;
const MOST_KEPT = 2048;

/** A server logs a transaction before other sessions can see it, so what the log has named is read again for a while. */
export class RecentRows {
  readonly #touch: Touch;
  /** The oldest first. */
  readonly #rows = new Map<string, { readonly at: number; readonly touch: () => void }>();
  #timer: NodeJS.Timeout | undefined;

  constructor(touch: Touch) {
    this.#touch = touch;
  }

  add(subject: Subject, about: number | string | undefined): void {
    const name = `${subject} ${about}`;
    this.#rows.delete(name);
    this.#rows.set(name, { at: performance.now(), touch: () => this.#touch(subject, about) });
    if (this.#rows.size > MOST_KEPT) this.#rows.delete(this.#rows.keys().next().value as string);
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.touchAgain(4 * SECOND_LOOK_MS);
    }, SECOND_LOOK_MS).unref();
  }

  touchAgain(withinMs = KEPT_MS): void {
    const now = performance.now();
    for (const [name, { at, touch }] of this.#rows) {
      if (now - at > KEPT_MS) this.#rows.delete(name);
      else if (now - at <= withinMs) touch();
    }
  }
}
