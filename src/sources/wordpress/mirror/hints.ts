import { sql } from 'kysely';
import { groupBy } from '../context.ts';
import type { Session } from '../sql/connection.ts';
import { isOutage } from '../sql/errors.ts';
import { isIn } from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';
import { FOLLOWED, followedTables, SUBJECTS, type Subject } from './tables.ts';

/** MariaDB dates a change by when its transaction began, so one that commits this much later may not move the time. */
const LONGEST_TRANSACTION_MS = 60_000;

interface TableRow {
  readonly name: string;
  readonly engine: string | null;
  readonly created: string | null;
  readonly updated: string | null;
  readonly is_recent: number | null;
}

export interface Reading {
  /** The subjects whose tables may have changed since the last reading. */
  readonly moved: ReadonlySet<Subject>;
  /** As after a dump has been restored. */
  readonly hasNewTable: boolean;
  /** False when there is no sign of any write. */
  readonly mayHaveChanged: boolean;
}

/** When the server says that each table last changed. That costs a millisecond, and can spare reading the tables. */
export class Hints {
  /** Whether a subject that has not moved can be taken to be unchanged. */
  areTrusted = false;
  /** How many readings have found that something moved. */
  moves = 0;
  readonly #prefix: string;
  readonly #seen = new Map<Subject, { times: string; isRecent: boolean; movedAt: number }>();
  #isMariaDb = false;
  #written: unknown;
  #created: string | undefined;
  #hasFailed = false;
  #isOnTrial = false;

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** A check has found a change that no hint foretold. Unless the next reading shows it, they are not to be trusted. */
  noteSurprise(): void {
    this.#isOnTrial = true;
  }

  async read(session: Session): Promise<Reading> {
    const rows = await this.#readTables(session);
    const written = await this.#readWritten(session);
    const tables = followedTables(this.#prefix);
    const hasWritten = written !== this.#written;
    const bySubject = groupBy(rows, (row) => tables.get(row.name.toLowerCase())?.subject);
    const now = performance.now();
    const moved = new Set<Subject>();
    let hasTimeMoved = false;
    for (const subject of SUBJECTS) {
      const own = bySubject.get(subject) ?? [];
      const times = JSON.stringify(own.map(({ created, updated }) => [created, updated]));
      const last = this.#seen.get(subject);
      const isNew = times !== last?.times;
      hasTimeMoved ||= isNew;
      // Times are in whole seconds, so a table that had only just changed may have changed again.
      const mayHide = last?.isRecent || (hasWritten && now - (last?.movedAt ?? 0) < LONGEST_TRANSACTION_MS);
      if (isNew || mayHide) moved.add(subject);
      this.#seen.set(subject, {
        times,
        isRecent: own.some((row) => row.is_recent),
        movedAt: isNew ? now : (last?.movedAt ?? now),
      });
    }
    const created = String(rows.map((row) => row.created));
    const hasNewTable = created !== (this.#created ?? created);
    this.#created = created;
    const isStill = written !== undefined && !hasWritten && rows.every((row) => row.engine === 'InnoDB');
    this.#written = written;
    this.#hasFailed = !hasTimeMoved && (this.#hasFailed || (this.#isOnTrial && !moved.has('posts')));
    this.#isOnTrial = false;
    // A time is set only by a change that this server saw. A view or another engine keeps none.
    const areTimesKept =
      !this.#hasFailed &&
      rows.every((row) => row.engine === 'InnoDB' || row.engine === 'MyISAM') &&
      rows.some((row) => row.updated !== null);
    this.areTrusted = rows.length >= tables.size && (isStill || areTimesKept);
    if (moved.size > 0) this.moves++;
    return { moved, hasNewTable, mayHaveChanged: moved.size > 0 || hasWritten || !this.areTrusted };
  }

  async #readTables({ run, command }: Session): Promise<TableRow[]> {
    // MySQL would otherwise answer from a cache, for a day. MariaDB has no such setting.
    if (!this.#isMariaDb)
      await command('set session information_schema_stats_expiry = 0').catch((error: unknown) => {
        if (isOutage(error)) throw error;
        this.#isMariaDb = true;
      });
    const names = Object.keys(FOLLOWED).map((name) => this.#prefix + name);
    const query = sql<TableRow>`select table_name as name, engine as engine, create_time as created, update_time as updated,
      update_time > now() - interval 2 second as is_recent from information_schema.tables
      where table_schema = database() and ${isIn('table_name', names)} order by table_name`;
    return run({ compile: () => query.compile(db) });
  }

  /** Grows with every write anywhere on a MariaDB server. */
  async #readWritten({ command }: Session): Promise<unknown> {
    return this.#isMariaDb
      ? (await command("show global status like 'Innodb_lsn_current'"))[0]?.Value
      : undefined;
  }
}
