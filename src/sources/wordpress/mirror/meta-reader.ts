import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { IMAGE_KEYS, THUMBNAIL_KEY } from '../post-parts.ts';
import { exact, isIn, not, TRUE } from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';
import type { IdSelector } from './checksums.ts';

export interface MetaRow {
  readonly post_id: number;
  readonly meta_key: string | null;
  readonly meta_value: string | null;
}

const MOST_KEYS_SENT = 1024;
const KEY = exact(sql`meta_key`);

/** A page builder keeps megabytes under hidden keys, so values are asked for by key. It learns the keys as it meets them. */
export class MetaReader {
  /** Whether each key's values are needed. */
  readonly #known = new Map<string, boolean>();

  /** At least the rows of the keys that visitors may see, and of those that images need. Others may lack their values. */
  async read({ run, table, types, viewer }: Context, only: IdSelector): Promise<MetaRow[]> {
    const isNeeded = (key: string): boolean =>
      key === THUMBNAIL_KEY ||
      IMAGE_KEYS.includes(key) ||
      types.some((type) => viewer.canSeeKey({ kind: 'post', source: 'DATABASE', type }, key));
    const known = new Map(this.#known);
    const keysWhere = (needed: boolean): string[] =>
      [...known.keys()].filter((key) => known.get(key) === needed);
    const query = db
      .selectFrom(table('postmeta'))
      .select(['post_id', 'meta_key'])
      .where(only('post_id'))
      .orderBy('post_id')
      .orderBy('meta_id');
    const rows = await run(
      query
        .select(sql<string | null>`if(${isIn(KEY, keysWhere(true))}, meta_value, null)`.as('meta_value'))
        .where(not(isIn(KEY, keysWhere(false)))),
    );

    let lacksValues = false;
    for (const { meta_key: key } of rows) {
      if (key === null || known.has(key)) continue;
      known.set(key, isNeeded(key));
      lacksValues ||= known.get(key) === true;
      if (this.#known.size < MOST_KEYS_SENT) this.#known.set(key, known.get(key) === true);
    }
    if (!lacksValues) return rows;
    const needed = keysWhere(true);
    return run(
      query.select('meta_value').where(needed.length > 4 * MOST_KEYS_SENT ? TRUE : isIn(KEY, needed)),
    );
  }
}
