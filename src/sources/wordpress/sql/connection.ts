import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Compilable } from 'kysely';
import { type ConnectionOptions, createPool, type Pool, type PoolConnection } from 'mysql2/promise';
import { messageOf } from '../../../model/errors.ts';
import type { Logger } from '../../../util/logger.ts';
import { badUrl } from '../../tls.ts';
import { driverOptions } from './driver-options.ts';
import { isOutage, securityProblem, unavailable } from './errors.ts';
import { prepareSession } from './session-settings.ts';

export type Run = <Row>(query: Compilable<Row>) => Promise<Row[]>;

export interface Session {
  readonly run: Run;
  /** For statements that cannot be prepared, and have no values. A session that has sent one is killed if it runs late. */
  readonly command: (text: string) => Promise<Record<string, unknown>[]>;
  /** Closes the connection, which ends its transaction and frees its locks. */
  readonly abandon: () => void;
}

const MOST_CONNECTIONS = 10;
/** The server's limit of 16,382 is shared with every other client. */
const STATEMENTS_PER_CONNECTION = 64;

/** A pool whose every use ends within the time limit, even when the server hangs. */
export class Connections {
  readonly #pool: Pool;
  /** For stopping a write, when every other connection may be waiting for that write's lock. */
  readonly #spare: Pool;
  readonly #timeoutMs: number;
  readonly #logger: Logger;
  /** The server that each prepared connection leads to. */
  readonly #servers = new WeakMap<object, string>();
  readonly #sockets = new Set<Socket>();
  #isDown = false;

  constructor(uri: string, timeoutSeconds: number, logger: Logger) {
    this.#timeoutMs = timeoutSeconds * 1000;
    this.#logger = logger;
    const options = driverOptions(uri);
    this.#pool = this.#openPool(options, MOST_CONNECTIONS);
    this.#spare = this.#openPool(options, 1);
  }

  /** Throws the driver's own errors. */
  attempt<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    let writer: PoolConnection | undefined;
    return this.#borrow(
      this.#pool,
      (connection) =>
        work({
          run: (query) => run(connection, query),
          command: async (text) => {
            writer = connection;
            return (await connection.query(text))[0] as Record<string, unknown>[];
          },
          abandon: () => abandon(connection),
        }),
      () => writer && this.#kill(writer),
    );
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
      const problem = securityProblem(error);
      if (!this.#isDown) this.#logger.error({}, failure.message + (problem ? ` It ${problem}.` : ''));
      this.#isDown = true;
      throw failure;
    }
  }

  async close(graceMs = this.#timeoutMs): Promise<void> {
    const limit = sleep(graceMs, undefined, { ref: false });
    await Promise.race([Promise.allSettled([this.#pool.end(), this.#spare.end()]), limit]);
    // The driver leaves it to the server to hang up, and a hung one would keep the process alive.
    for (const socket of this.#sockets) socket.destroy();
  }

  #openPool(options: ConnectionOptions, connectionLimit: number): Pool {
    let pool: Pool;
    try {
      pool = createPool({
        ...options,
        charset: 'UTF8MB4_UNICODE_520_CI',
        dateStrings: true,
        decimalNumbers: true,
        trace: false,
        flags: ['-LOCAL_FILES'],
        connectionLimit,
        connectTimeout: this.#timeoutMs,
        maxPreparedStatements: STATEMENTS_PER_CONNECTION,
      });
    } catch (error) {
      throw badUrl('database', `has a parameter that the driver refuses: ${messageOf(error)}`);
    }
    return pool.on('connection', (connection) => {
      const socket = socketOf(connection);
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
  }

  async #borrow<Result>(
    pool: Pool,
    work: (connection: PoolConnection) => Promise<Result>,
    onLate?: () => void,
  ): Promise<Result> {
    let connection: PoolConnection | undefined;
    let timer: NodeJS.Timeout | undefined;
    let isLate = false;
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        isLate = true;
        if (connection) abandon(connection);
        onLate?.();
        reject(Object.assign(new Error('The time limit passed.'), { code: 'ETIMEDOUT' }));
      }, this.#timeoutMs);
    });
    const use = async (): Promise<Result> => {
      connection = await pool.getConnection();
      try {
        // The caller has been told that it failed, so it must not happen after all.
        if (isLate) return await deadline;
        if (!this.#servers.has(connection.connection))
          this.#servers.set(connection.connection, await prepareSession(connection, this.#timeoutMs));
        return await work(connection);
      } finally {
        connection.release();
      }
    };
    return Promise.race([use(), deadline]).finally(() => clearTimeout(timer));
  }

  /** A server notices a closed connection only once its statement ends, and holds its locks until then. */
  #kill({ connection: target, threadId }: PoolConnection): void {
    this.#borrow(this.#spare, async (connection) => {
      try {
        // Behind a load balancer, the same number on another server is somebody else's connection.
        if (this.#servers.get(connection.connection) === this.#servers.get(target))
          await connection.query(`kill ${threadId}`);
      } finally {
        connection.destroy();
      }
    }).catch(() => {
      // It has ended already, or the server is out of reach and the session's own limits will end it.
    });
  }
}

async function run<Row>(connection: PoolConnection, query: Compilable<Row>): Promise<Row[]> {
  const { sql, parameters } = query.compile();
  const [rows] = await connection.execute(sql, parameters as (string | number | null)[]);
  return rows as Row[];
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
