import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Compilable } from 'kysely';
import { createPool, type Pool, type PoolConnection } from 'mysql2/promise';
import type { Logger } from '../../../model/logger.ts';
import { isOutage, unavailable } from './errors.ts';

export type Run = <Row>(query: Compilable<Row>) => Promise<Row[]>;

export interface Session {
  readonly run: Run;
  /** For statements that cannot be prepared, and have no values. */
  readonly command: (text: string) => Promise<unknown>;
  /** Closes the connection, which ends its transaction and frees its locks. */
  readonly abandon: () => void;
}

const MOST_CONNECTIONS = 10;
/** The server's limit of 16,382 is shared with every other client. */
const STATEMENTS_PER_CONNECTION = 64;

/** A pool whose every use ends within the time limit, even when the server hangs. */
export class Connections {
  readonly #pool: Pool;
  readonly #timeoutMs: number;
  readonly #logger: Logger;
  readonly #prepared = new WeakSet<object>();
  readonly #sockets = new Set<Socket>();
  #isDown = false;

  constructor(uri: string, timeoutSeconds: number, logger: Logger) {
    this.#timeoutMs = timeoutSeconds * 1000;
    this.#logger = logger;
    this.#pool = createPool({
      uri,
      charset: 'UTF8MB4_UNICODE_520_CI',
      dateStrings: true,
      decimalNumbers: true,
      trace: false,
      flags: ['-LOCAL_FILES'],
      connectionLimit: MOST_CONNECTIONS,
      connectTimeout: this.#timeoutMs,
      maxPreparedStatements: STATEMENTS_PER_CONNECTION,
    });
    this.#pool.on('connection', (connection) => {
      const socket = socketOf(connection);
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
  }

  /** Throws the driver's own errors. */
  async attempt<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    let connection: PoolConnection | undefined;
    let timer: NodeJS.Timeout | undefined;
    let isLate = false;
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        isLate = true;
        if (connection) abandon(connection);
        reject(Object.assign(new Error('The time limit passed.'), { code: 'ETIMEDOUT' }));
      }, this.#timeoutMs);
    });
    const use = async (): Promise<Result> => {
      connection = await this.#pool.getConnection();
      try {
        // The caller has been told that it failed, so it must not happen after all.
        if (isLate) return await deadline;
        await this.#prepare(connection);
        return await work(sessionOn(connection));
      } finally {
        connection.release();
      }
    };
    return Promise.race([use(), deadline]).finally(() => clearTimeout(timer));
  }

  /** Turns an outage into `SOURCE_UNAVAILABLE`, and logs only its start and its end. */
  async use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    try {
      const result = await this.attempt(work);
      if (this.#isDown) this.#logger.info({}, 'The WordPress database answers again.');
      this.#isDown = false;
      return result;
    } catch (error) {
      if (!isOutage(error)) throw error;
      const failure = unavailable(error);
      if (!this.#isDown) this.#logger.error({}, failure.message);
      this.#isDown = true;
      throw failure;
    }
  }

  async close(): Promise<void> {
    const limit = sleep(this.#timeoutMs, undefined, { ref: false });
    await Promise.race([this.#pool.end().catch(() => {}), limit]);
    // The driver leaves it to the server to hang up, and a hung one would keep the process alive.
    for (const socket of this.#sockets) socket.destroy();
  }

  async #prepare(connection: PoolConnection): Promise<void> {
    if (this.#prepared.has(connection.connection)) return;
    // Strict, so that a value that does not fit is refused and not cut short. Zero dates stay readable.
    await connection.query("set session sql_mode = 'STRICT_ALL_TABLES'");
    // Otherwise the server goes on with a statement that we have given up on. MariaDB and MySQL name the limit differently.
    await connection
      .query(`set session max_statement_time = ${this.#timeoutMs / 1000}`)
      .catch(() => connection.query(`set session max_execution_time = ${this.#timeoutMs}`));
    this.#prepared.add(connection.connection);
  }
}

function sessionOn(connection: PoolConnection): Session {
  return {
    run: async <Row>(query: Compilable<Row>) => {
      const { sql, parameters } = query.compile();
      const [rows] = await connection.execute(sql, parameters as (string | number | null)[]);
      return rows as Row[];
    },
    command: (text) => connection.query(text),
    abandon: () => abandon(connection),
  };
}

/** `destroy` alone says goodbye and waits, which a hung server never answers. */
function abandon(connection: PoolConnection): void {
  connection.destroy();
  socketOf(connection.connection).destroy();
}

/** The driver's types leave it out. */
function socketOf(driverConnection: object): Socket {
  return (driverConnection as { stream: Socket }).stream;
}
