import { PostmetaError } from '../../model/errors.ts';
import { KeyedQueue } from '../../util/keyed-queue.ts';

interface Place {
  readonly name: string;
  outage?: PostmetaError;
}

/** Writers of one object queue here, so that they do not each hold a connection while they wait. */
export class WriteQueue {
  readonly #queue = new KeyedQueue();
  readonly #waiting = new Set<Place>();

  /** An outage fails the whole queue. Otherwise each writer would wait out the time limit in turn. */
  take<Result>(name: string, write: () => Promise<Result>): Promise<Result> {
    const place: Place = { name };
    this.#waiting.add(place);
    return this.#queue.run(name, async () => {
      this.#waiting.delete(place);
      if (place.outage) throw place.outage;
      try {
        return await write();
      } catch (error) {
        if (error instanceof PostmetaError && error.extensions.code === 'SOURCE_UNAVAILABLE')
          for (const other of this.#waiting) if (other.name === name) other.outage = error;
        throw error;
      }
    });
  }

  idle(): Promise<void> {
    return this.#queue.idle();
  }
}
