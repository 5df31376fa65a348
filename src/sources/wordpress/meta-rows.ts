import { sql } from 'kysely';
import type { RowEdits } from '../../model/meta-change.ts';
import type { Node } from '../../model/node.ts';
import type { JsonValue } from '../../util/json.ts';
import { type Context, groupBy } from './context.ts';
import { fromStored, toStored } from './php/stored-value.ts';
import { any, type Condition, exact, hasKey, isIn } from './sql/expressions.ts';
import { db } from './sql/tables.ts';

export type Owner = Pick<Node, 'kind' | 'databaseId'>;

export interface LockedRow {
  readonly id: number;
  readonly stored: string | null;
  readonly value: JsonValue;
}

export type LockedRows = ReadonlyMap<string, readonly LockedRow[]>;

/** The meta tables have one shape under different names, so all are typed as the posts'. */
export const META_TABLES = {
  post: { name: 'postmeta', rowId: 'meta_id', ownerId: 'post_id' },
  user: { name: 'usermeta' as 'postmeta', rowId: 'umeta_id' as 'meta_id', ownerId: 'user_id' as 'post_id' },
  term: { name: 'termmeta' as 'postmeta', rowId: 'meta_id', ownerId: 'term_id' as 'post_id' },
} as const;

const ROWS_PER_STATEMENT = 256;

/** The rows of a key. Its `family` is also ACF's rows for it: `_key`, `key_…` `_key_…`, and the lists that it is in. */
export async function lockRows(
  { run, table }: Context,
  owner: Owner,
  key: string,
  extent: 'key' | 'family',
): Promise<LockedRows> {
  const { name, rowId, ownerId } = META_TABLES[owner.kind];
  const isInFamily = (stem: string): Condition =>
    sql`locate(${exact(sql`${`${stem}_`}`)}, ${exact(sql`concat(m.meta_key, '_')`)}) = 1`;
  const lists = Array.from(key.matchAll(/_\d+_/g), ({ index }) => key.slice(0, index));
  const rowsOf = db
    .selectFrom(table(`${name} as m`))
    .select(`${rowId} as id`)
    .orderBy(rowId);
  const found = await run(
    rowsOf
      .where(ownerId, '=', owner.databaseId)
      .where(
        extent === 'key'
          ? hasKey('m', key)
          : any([...[key, `_${key}`].map(isInFamily), ...lists.map((list) => hasKey('m', list))]),
      ),
  );
  const rows: (LockedRow & { key: string })[] = [];
  for (const ids of inBatches(found.map((row) => row.id))) {
    for (const row of await run(
      rowsOf.select(['meta_key', 'meta_value']).where(isIn(rowId, ids)).forUpdate(),
    ))
      rows.push({
        id: row.id,
        key: row.meta_key ?? '',
        stored: row.meta_value,
        value: fromStored(row.meta_value),
      });
  }
  return groupBy(rows, (row) => row.key);
}

export async function editLockedRows(
  { run, table }: Context,
  owner: Owner,
  locked: LockedRows,
  editsByKey: ReadonlyMap<string, RowEdits>,
): Promise<void> {
  const { name, rowId, ownerId } = META_TABLES[owner.kind];
  const removedIds: number[] = [];
  for (const [key, { removed, replaced }] of editsByKey) {
    for (const [position, { id }] of (locked.get(key) ?? []).entries()) {
      const value = replaced.get(position);
      if (removed.has(position)) removedIds.push(id);
      else if (value !== undefined)
        await run(
          db
            .updateTable(table(name))
            .set({ meta_value: toStored(value) })
            .where(rowId, '=', id),
        );
    }
  }
  for (const ids of inBatches(removedIds)) await run(db.deleteFrom(table(name)).where(isIn(rowId, ids)));
  const added = [...editsByKey].flatMap(([key, edits]) =>
    edits.added.map((value) => ({ [ownerId]: owner.databaseId, meta_key: key, meta_value: toStored(value) })),
  );
  for (const rows of inBatches(added)) await run(db.insertInto(table(name)).values(rows));
}

function* inBatches<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += ROWS_PER_STATEMENT)
    yield items.slice(start, start + ROWS_PER_STATEMENT);
}
