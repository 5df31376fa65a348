import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 10;

/** Lets long synchronous work give way to requests: `if (pacer.due) await pacer.pause()`. */
export class Pacer {
  #since = performance.now();

  get due(): boolean {
    return performance.now() - this.#since > SLICE_MS;
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.#since = performance.now();
  }
}
