import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AnyBinlogEvent, default as ZongJi } from '@vlasky/zongji';
import { codeOf } from '../../../model/errors.ts';
import type { Session } from '../sql/connection.ts';
import { driverOptions } from '../sql/driver-options.ts';
import { isOutage } from '../sql/errors.ts';
import { FOLLOWED, followedTables, type Subject } from './tables.ts';

export interface LogListener {
  /** A row has changed. `about` is a post's, a term's or a user's ID or an option's name, if the log says. */
  onRow(subject: Subject, about: number | string | undefined): void;
  /** Anything may have changed. */
  onDoubt(): void;
}

type Image = Record<string, number | string | null>;

interface Position {
  readonly file: string;
  readonly offset: number;
}

const PATIENCE_MS = 3000;
const LOOK_MS = 10;
const EVENTS = [
  'rotate',
  'tablemap',
  'writerows',
  'updaterows',
  'deleterows',
  'query',
  'transactionpayload',
  'partialupdaterows',
  'unknown',
];

/** Reads the server's binary log, as a replica would, from its present end. It takes only the IDs of what changed. */
export class BinaryLog {
  #isBroken = false;
  #hasBegun = false;
  #failure: unknown;
  readonly #reader: ZongJi;

  private constructor(reader: ZongJi) {
    this.#reader = reader;
  }

  /** Answers with the reason if the server or the account does not allow it. */
  static async open(
    session: Session,
    url: string,
    prefix: string,
    listener: LogListener,
  ): Promise<BinaryLog | string> {
    const [server] = await session.command(
      'select @@log_bin as is_on, @@global.binlog_format as format, database() as name',
    );
    if (!Number(server?.is_on)) return 'the binary log is off';
    if (server?.format !== 'ROW') return `binlog_format is ${server?.format}, not ROW`;
    const database = String(server.name);
    const start = await endOfLog(session, database).catch((error: unknown) => {
      if (isOutage(error)) throw error;
      return 'the account lacks the REPLICATION CLIENT right';
    });
    if (typeof start === 'string') return start;

    const { default: Reader } = await import('@vlasky/zongji');
    const log = new BinaryLog(new Reader(driverOptions(url)));
    const names = Object.keys(FOLLOWED).map((name) => prefix + name);
    const tell = interpreter(prefix, listener);
    log.#reader.on('binlog', (event) => {
      log.#hasBegun = true;
      tell(event);
    });
    log.#reader.on('error', (error) => {
      // It reports this once, beside the event itself.
      if (/compress/i.test(error.message)) return;
      log.#failure = error;
      if (log.#hasBegun && !log.#isBroken) listener.onDoubt();
      log.close();
    });
    log.#reader.start({
      // A server drops a replica when another comes with the same ID.
      serverId: randomInt(2 ** 30, 2 ** 31),
      filename: start.file,
      position: start.offset,
      includeEvents: EVENTS,
      includeSchema: { [database]: [...names, ...names.map((name) => name.toLowerCase())] },
    });
    if (await log.#until(() => log.#hasBegun)) return log;
    const code = codeOf(log.#failure) ?? 'no answer';
    return /DENIED/.test(code)
      ? 'the account lacks the REPLICATION SLAVE right'
      : `the binary log cannot be read (${code})`;
  }

  /** Whether all that was committed before this call has been told. If not, this reader is closed. */
  async catchUp(session: Session): Promise<boolean> {
    const before = this.#position;
    const end = await endOfLog(session);
    // A log that has become shorter was reset, or is another server's.
    if (typeof end === 'string' || compare(end, before) < 0) this.close();
    return typeof end !== 'string' && this.#until(() => compare(this.#position, end) >= 0);
  }

  close(): void {
    if (!this.#isBroken) this.#reader.stop();
    this.#isBroken = true;
  }

  get #position(): Position {
    return { file: String(this.#reader.get('filename')), offset: Number(this.#reader.get('position')) };
  }

  async #until(isDone: () => boolean): Promise<boolean> {
    const deadline = performance.now() + PATIENCE_MS;
    while (!this.#isBroken && !isDone()) {
      if (performance.now() > deadline) this.close();
      else await sleep(LOOK_MS);
    }
    return !this.#isBroken;
  }
}

async function endOfLog({ command }: Session, database?: string): Promise<Position | string> {
  // MySQL 8.4 has only the second, and older servers only the first.
  const [status] = await command('show master status').catch((error: unknown) =>
    codeOf(error) === 'ER_PARSE_ERROR' ? command('show binary log status') : Promise.reject(error),
  );
  if (!status) return 'the binary log is off';
  const [only, ignored] = [status.Binlog_Do_DB, status.Binlog_Ignore_DB].map((names) =>
    String(names ?? '').split(','),
  );
  const isLeftOut =
    database !== undefined && ((only?.[0] && !only.includes(database)) || ignored?.includes(database));
  return isLeftOut
    ? 'the binary log leaves this database out'
    : { file: String(status.File), offset: Number(status.Position) };
}

function compare(a: Position, b: Position): number {
  return a.file.localeCompare(b.file, 'en', { numeric: true }) || a.offset - b.offset;
}

function interpreter(prefix: string, { onRow, onDoubt }: LogListener): (event: AnyBinlogEvent) => void {
  const tables = followedTables(prefix);
  return (event) => {
    if ('rows' in event) {
      const table = tables.get(event.tableMap[event.tableId]?.tableName.toLowerCase() ?? '');
      if (!table) return;
      for (const row of event.rows as Record<string, Image>[]) {
        const { before, after } =
          event.getEventName() === 'updaterows' ? row : { before: row as unknown as Image, after: undefined };
        // A minimal image has only the primary key before, and only what changed after.
        const [was, is] = [before?.[table.column] ?? undefined, after?.[table.column] ?? undefined];
        onRow(table.subject, was);
        if (is !== undefined && is !== was) onRow(table.subject, is);
      }
    } else if ('query' in event) {
      // A statement in place of rows, such as TRUNCATE, or a part of a dump.
      const text = event.query.toLowerCase();
      if (
        /^\s*drop\s+(?:database|schema)/.test(text) ||
        [...tables.keys()].some((name) => text.includes(name))
      )
        onDoubt();
    } else if (!['rotate', 'tablemap'].includes(event.getEventName())) {
      onDoubt();
    }
  };
}
