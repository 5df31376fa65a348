import { KeyedQueue } from '../../../util/keyed-queue.ts';
import type { Context, Read } from '../context.ts';
import type { Connections } from '../sql/connection.ts';

export type Work<Result> = (context: Context) => Promise<Result>;

/** The mirror's reads. Each sees the database at one moment, and they take turns, so that an older one never replaces a newer one. */
export class Readings {
  readonly #connections: Connections;
  readonly #contextOf: (run: Read) => Context;
  readonly #queue = new KeyedQueue();

  constructor(connections: Connections, contextOf: (run: Read) => Context) {
    this.#connections = connections;
    this.#contextOf = contextOf;
  }

  /** For work that decides what to read only when its turn has come. */
  inTurn<Result>(work: (read: (one: Work<unknown>) => Promise<unknown>) => Promise<Result>): Promise<Result> {
    return this.#queue.run('mirror', () => work((one) => this.#inTransaction(one)));
  }

  /** Side by side, in one turn. */
  together<Result>(...works: Work<Result>[]): Promise<Result[]> {
    return this.inTurn(async () => {
      const readings = works.map((work) => this.#inTransaction(work));
      await Promise.allSettled(readings);
      return Promise.all(readings);
    });
  }

  #inTransaction<Result>(work: Work<Result>): Promise<Result> {
    return this.#connections.attempt(async (session) => {
      const run: Read = (query, { redact } = {}) =>
        redact ? session.run(query).then(redact) : session.run(query);
      try {
        await session.command('set transaction isolation level repeatable read');
        await session.command('start transaction with consistent snapshot, read only');
        const result = await work(this.#contextOf(run));
        await session.command('commit');
        return result;
      } catch (error) {
        session.abandon();
        throw error;
      }
    });
  }
}
