import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { PostmetaError } from '../../model/errors.ts';
import type { EditRows } from '../../model/meta-change.ts';
import { fromStored, toStored } from './php/stored-value.ts';
import type { Session } from './sql/connection.ts';
import { writeError } from './sql/errors.ts';
import { hasKey, isIn } from './sql/expressions.ts';
import { db, type Table } from './sql/tables.ts';

export interface Owner {
  readonly kind: 'post' | 'user';
  readonly id: number;
}

/** Both meta tables have one shape under different names, so the users' is typed as the posts'. */
const NAMES = {
  post: { name: 'postmeta', rowId: 'meta_id', ownerId: 'post_id' },
  user: { name: 'usermeta' as 'postmeta', rowId: 'umeta_id' as 'meta_id', ownerId: 'user_id' as 'post_id' },
} as const;

/** Longer than any time limit, which is what ends the wait. */
const LOCK_WAIT_SECONDS = 3600;

/**
 * A named lock keeps other gateways out, because an absent key has no row to lock, and locking the gap
 * where it would go deadlocks with neighbours. Row locks keep WordPress out.
 */
export async function writeMeta(
  session: Session,
  table: Table,
  owner: Owner,
  key: string,
  editRows: EditRows,
): Promise<boolean> {
  const digest = createHash('sha1')
    .update(`${table(NAMES[owner.kind].name)} ${owner.id}`)
    .digest('hex');
  const lock = sql`concat('postmeta', crc32(database()), ${digest})`;
  try {
    const [granted] = await session.run(
      db.selectNoFrom(sql<number>`get_lock(${lock}, ${sql.lit(LOCK_WAIT_SECONDS)})`.as('yes')),
    );
    if (!granted?.yes)
      throw new PostmetaError('SOURCE_UNAVAILABLE', 'The WordPress database did not grant a lock in time.');
    await session.command('start transaction');
    const changed = await editInTransaction(session, table, owner, key, editRows);
    await session.command('commit');
    await session.run(db.selectNoFrom(sql`release_lock(${lock})`.as('released'))).catch(session.abandon);
    return changed;
  } catch (error) {
    session.abandon();
    throw writeError(error);
  }
}

async function editInTransaction(
  { run }: Session,
  table: Table,
  owner: Owner,
  key: string,
  editRows: EditRows,
): Promise<boolean> {
  const { name, rowId, ownerId } = NAMES[owner.kind];
  const rowsOf = db
    .selectFrom(table(`${name} as m`))
    .select([`${rowId} as id`, 'meta_value'])
    .orderBy(rowId);
  const found = await run(rowsOf.where(ownerId, '=', owner.id).where(hasKey('m', key)));
  const rows = await run(
    rowsOf
      .where(
        isIn(
          rowId,
          found.map((row) => row.id),
        ),
      )
      .forUpdate(),
  );

  const edits = editRows(
    rows.map((row) => fromStored(row.meta_value)),
    (value) => fromStored(toStored(value)),
  );
  if (!edits) return false;
  for (const [position, { id }] of rows.entries()) {
    const value = edits.replaced.get(position);
    if (edits.removed.has(position)) await run(db.deleteFrom(table(name)).where(rowId, '=', id));
    else if (value !== undefined)
      await run(
        db
          .updateTable(table(name))
          .set({ meta_value: toStored(value) })
          .where(rowId, '=', id),
      );
  }
  for (const value of edits.added)
    await run(
      db.insertInto(table(name)).values({ [ownerId]: owner.id, meta_key: key, meta_value: toStored(value) }),
    );
  return true;
}
