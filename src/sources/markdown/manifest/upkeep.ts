import { messageOf } from '../../../model/errors.ts';
import type { Logger } from '../../../util/logger.ts';

const LEAST_DELAY_MS = 500;
/** A manifest waits this many times as long as the last one took, so that steady writes leave the CPU to requests. */
const REST_FACTOR = 10;

/** Rewrites manifests a little after the writes that outdated them, many writes at once. */
export class ManifestUpkeep {
  readonly #write: (typeFolder: string) => Promise<unknown>;
  readonly #logger: Logger;
  readonly #outdated = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> = Promise.resolve();
  #delayMs = LEAST_DELAY_MS;

  constructor(write: (typeFolder: string) => Promise<unknown>, logger: Logger) {
    this.#write = write;
    this.#logger = logger;
  }

  note(typeFolder: string): void {
    this.#outdated.add(typeFolder);
    this.#timer ??= setTimeout(() => void this.flush(), this.#delayMs);
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#running = this.#running.then(async () => {
      const started = performance.now();
      for (const typeFolder of [...this.#outdated]) {
        this.#outdated.delete(typeFolder);
        await this.#write(typeFolder).catch((error: unknown) =>
          this.#logger.warn({}, `A manifest is out of date: ${messageOf(error)}`),
        );
      }
      this.#delayMs = Math.max(LEAST_DELAY_MS, REST_FACTOR * (performance.now() - started));
      this.#timer = undefined;
      for (const typeFolder of this.#outdated) this.note(typeFolder);
    });
    return this.#running;
  }
}
