import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { PostmetaError } from '../../model/errors.ts';
import type { MetaWrite } from '../../model/meta-change.ts';
import type { Node } from '../../model/node.ts';
import type { Context } from './context.ts';
import { editLockedRows, lockRows, META_TABLES } from './meta-rows.ts';
import { planWrite, touchesAcf } from './plan-write.ts';
import type { Session } from './sql/connection.ts';
import { writeError } from './sql/errors.ts';
import { db } from './sql/tables.ts';

/** Longer than any time limit, which is what ends the wait. */
const LOCK_WAIT_SECONDS = 3600;

/**
 * A named lock keeps other gateways out, because an absent key has no row to lock, and locking the gap
 * where it would go deadlocks with neighbours. Row locks keep WordPress out.
 */
export async function writeMeta(
  session: Session,
  context: Context,
  owner: Node,
  write: MetaWrite,
): Promise<boolean> {
  const digest = createHash('sha1')
    .update(`${context.table(META_TABLES[owner.kind].name)} ${owner.databaseId}`)
    .digest('hex');
  const lock = sql`concat('postmeta', crc32(database()), ${digest})`;
  try {
    const [granted] = await session.run(
      db.selectNoFrom(sql<number>`get_lock(${lock}, ${sql.lit(LOCK_WAIT_SECONDS)})`.as('yes')),
    );
    if (!granted?.yes)
      throw new PostmetaError('SOURCE_UNAVAILABLE', 'The WordPress database did not grant a lock in time.');
    await session.command('start transaction');
    const locked = await lockRows(context, owner, write.change.key, touchesAcf(write) ? 'family' : 'key');
    const edits = await planWrite(context, owner, write, locked);
    await editLockedRows(context, owner, locked, edits);
    await session.command('commit');
    await session.run(db.selectNoFrom(sql`release_lock(${lock})`.as('released'))).catch(session.abandon);
    return edits.size > 0;
  } catch (error) {
    session.abandon();
    throw writeError(error);
  }
}
