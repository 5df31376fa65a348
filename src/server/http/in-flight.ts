import type { Layer } from './exchange.ts';

/** Lets closing wait for the operations that have begun. */
export class InFlight {
  #count = 0;
  readonly #waiting: (() => void)[] = [];

  readonly layer: Layer = (next) => async (call) => {
    this.enter();
    try {
      return await next(call);
    } finally {
      this.leave();
    }
  };

  enter(): void {
    this.#count++;
  }

  leave(): void {
    if (--this.#count === 0) for (const wake of this.#waiting.splice(0)) wake();
  }

  idle(): Promise<void> {
    return this.#count === 0 ? Promise.resolve() : new Promise((resolve) => this.#waiting.push(resolve));
  }
}
