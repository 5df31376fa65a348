import { type Expression, type RawBuilder, sql } from 'kysely';
import type { Context } from '../context.ts';
import { relevantTypes } from '../posts.ts';
import { all, type Condition, isIn, TRUE } from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';

/** Which post IDs, as a condition on whatever column holds them. */
export type IdSelector = (column: string) => Condition;

export interface Checksum {
  checksum: number;
  rows: number;
}

export const RANGE_SIZE = 1024;
/** With its meta and its terms, roughly. */
const ROWS_PER_POST = 20;

/**
 * The XOR of plain CRCs is blind to the same edit made to two rows. Multiplying modulo a prime
 * keeps different CRCs apart, and breaks that symmetry.
 */
export function checksumOf(...parts: readonly (string | Expression<unknown>)[]): RawBuilder<number> {
  const list = parts.map((part) => (typeof part === 'string' ? sql.ref(part) : part));
  return sql`bit_xor(crc32(concat_ws(':', ${sql.join(list)})) * 2654435761 % 4294967291)`;
}

/** Each text is hashed by itself, since columns may differ in collation and be too long to join. */
export function texts(...columns: readonly string[]): RawBuilder<number>[] {
  return columns.map((column) => sql`crc32(${sql.ref(column)})`);
}

const POST = checksumOf(
  ...[
    'ID',
    'post_author',
    'post_parent',
    'post_date',
    'post_date_gmt',
    'post_modified',
    'post_modified_gmt',
    'menu_order',
  ],
  ...texts(
    'post_title',
    'post_excerpt',
    'post_content',
    'post_status',
    'post_password',
    'post_name',
    'post_type',
    'guid',
  ),
);
const META = checksumOf('meta_id', 'post_id', ...texts('meta_key', 'meta_value'));
const RELATIONSHIP = checksumOf('object_id', 'term_taxonomy_id');
/** An open editor rewrites it every few seconds. */
const IS_CONTENT: Condition = sql`not (meta_key <=> '_edit_lock')`;

/** Of each post's row, meta and terms together, by `ID div size`. */
export async function loadChecksums(
  context: Context,
  size: number,
  only?: IdSelector,
): Promise<Map<number, Checksum>> {
  const tables = [
    ['posts', 'ID', POST, isIn('post_type', relevantTypes(context))],
    ['postmeta', 'post_id', META, IS_CONTENT],
    ['term_relationships', 'object_id', RELATIONSHIP, TRUE],
  ] as const;
  const checksums = new Map<number, Checksum>();
  for (const [table, id, checksum, condition] of tables) {
    const part = size === 1 ? sql.ref<number>(id) : sql<number>`${sql.ref(id)} div ${sql.lit(size)}`;
    const rows = await context.run(
      db
        .selectFrom(context.table(table))
        .select([part.as('part'), checksum.as('checksum'), sql<number>`count(*)`.as('count')])
        .where(all([condition, only?.(id) ?? TRUE]))
        .groupBy(sql`part`),
    );
    for (const row of rows) {
      const total = checksums.get(row.part) ?? { checksum: 0, rows: 0 };
      total.checksum ^= row.checksum;
      total.rows += row.count;
      checksums.set(row.part, total);
    }
  }
  return checksums;
}

/** For a first load, which needs to know only where the rows are. Each range's checksum differs from that of no rows. */
export async function countRows({ run, table }: Context): Promise<Map<number, Checksum>> {
  const range = sql<number>`ID div ${sql.lit(RANGE_SIZE)}`;
  const rows = await run(
    db
      .selectFrom(table('posts'))
      .select([range.as('part'), sql<number>`count(*)`.as('count')])
      .groupBy(sql`part`),
  );
  return new Map(rows.map(({ part, count }) => [part, { checksum: 1, rows: ROWS_PER_POST * count }]));
}
