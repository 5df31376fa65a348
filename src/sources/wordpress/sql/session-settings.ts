import type { Connection, RowDataPacket } from 'mysql2/promise';
import { SORT_LENGTH } from '../../../model/query/order.ts';

/** A character such as a ligature sorts as up to eight letters, of two bytes each. */
const SORT_BYTES = 16 * SORT_LENGTH;
/** Enough for an order by eight such texts. */
const SORT_BUFFER_BYTES = 2 ** 20;

/** Sets up a new connection, and answers with what tells its server from others. */
export async function prepareSession(connection: Connection, timeoutMs: number): Promise<string> {
  const seconds = timeoutMs / 1000;
  const settings = [
    // Strict, so that a value that does not fit is refused and not cut short. Zero dates stay readable.
    "sql_mode = 'STRICT_ALL_TABLES'",
    // MySQL's time limit ends only a SELECT. These end a write that waits, but not before the caller has given up.
    `innodb_lock_wait_timeout = ${Math.ceil(seconds) + 1}`,
    `lock_wait_timeout = ${Math.ceil(seconds) + 1}`,
    `max_sort_length = ${SORT_BYTES}`,
    `sort_buffer_size = cast(greatest(@@sort_buffer_size, ${SORT_BUFFER_BYTES}) as unsigned)`,
  ];
  await connection.query(`set session ${settings.join(', ')}`);
  // Otherwise the server goes on with a statement that we have given up on. MariaDB and MySQL name the limit differently.
  await connection
    .query(`set session max_statement_time = ${seconds}`)
    .catch(() => connection.query(`set session max_execution_time = ${timeoutMs}`));
  const [server] = await connection.query<RowDataPacket[]>('select @@hostname, @@port, @@server_id');
  return JSON.stringify(server);
}
