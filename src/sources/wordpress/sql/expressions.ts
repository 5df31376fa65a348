import { type Expression, expressionBuilder, type RawBuilder, type SqlBool, sql } from 'kysely';

export type Condition = Expression<SqlBool>;

const EXPRESSIONS = expressionBuilder<never, never>();

/** Keeps a statement well within the number of parameters that a server takes. */
export const MOST_IDS_SENT = 1024;

export const TRUE: Condition = sql`true`;
export const FALSE: Condition = sql`false`;

/** An older site's utf8mb3 column cannot even be compared with these, until it is converted. */
const FOUR_BYTE_CHARACTER = /[\u{10000}-\u{10ffff}]/u;

export function all(conditions: readonly Condition[]): Condition {
  return conditions.length === 0 ? TRUE : sql`(${sql.join(conditions, sql` and `)})`;
}

export function any(conditions: readonly Condition[]): Condition {
  return conditions.length === 0 ? FALSE : sql`(${sql.join(conditions, sql` or `)})`;
}

export function not(condition: Condition): Condition {
  return sql`not (${condition})`;
}

/** Ignores case and accents, whatever the table's own collation is. */
export function collated(text: Expression<unknown>): RawBuilder<string> {
  return sql`convert(${text} using utf8mb4) collate utf8mb4_unicode_520_ci`;
}

export function exact(text: Expression<unknown>): RawBuilder<string> {
  return sql`cast(convert(${text} using utf8mb4) as binary)`;
}

/** The last value repeats up to a power of two, so that few distinct statements need preparing. */
export function isIn(subject: Expression<unknown> | string, values: readonly (string | number)[]): Condition {
  if (values.length === 0) return FALSE;
  const padded = Array.from(
    { length: 2 ** Math.ceil(Math.log2(values.length)) },
    (_, index) => values[index] ?? values.at(-1),
  );
  return EXPRESSIONS(typeof subject === 'string' ? sql.ref(subject) : subject, 'in', padded);
}

/** Like `isIn`, for more IDs than a statement takes parameters: they go in short lists, picked by remainder. */
export function isAmongMany(column: string, ids: readonly number[]): Condition {
  const lists: number[][] = Array.from(
    { length: 2 ** Math.ceil(Math.log2(Math.min(16_384, Math.max(1, ids.length / 32)))) },
    () => [],
  );
  for (const id of ids) lists[id % lists.length]?.push(id);
  return sql`find_in_set(${sql.ref(column)}, elt(${sql.ref(column)} % ${sql.lit(lists.length)} + 1, ${sql.join(lists.map(String))}))`;
}

/** The column's collation finds the rows by index, but takes `Color` for `color`. */
export function hasKey(alias: string, key: string): Condition {
  const column = sql.ref(`${alias}.meta_key`);
  const isExact: Condition = sql`${exact(column)} = ${key}`;
  return all(FOUR_BYTE_CHARACTER.test(key) ? [isExact] : [sql`${column} = ${key}`, isExact]);
}

/**
 * For a subquery on one post's meta. Without statistics, as after an import, MySQL would read all rows of the key
 * for every post. A hint, unlike `force index`, does no harm where a plugin has replaced the index.
 */
export function byPost(alias: string): RawBuilder<unknown> {
  return sql.raw(`/*+ no_semijoin() index(${alias} post_id) */`);
}

/** WordPress stores slugs percent-encoded, and some importers do not. */
export function slugForms(slugs: readonly string[]): string[] {
  const encoded = (slug: string): string => slug.replace(/[^\p{ASCII}\p{Cs}]+/gu, encodeURIComponent);
  return [
    ...new Set(
      slugs
        .filter(Boolean)
        .flatMap((slug) => [slug, encoded(slug), encoded(slug.toLowerCase())])
        .map((form) => form.toLowerCase()),
    ),
  ];
}

export function hasSlug(column: string, slugs: readonly string[]): Condition {
  const forms = slugForms(slugs);
  const isExact = isIn(exact(sql`lower(${sql.ref(column)})`), forms);
  return forms.some((form) => FOUR_BYTE_CHARACTER.test(form)) ? isExact : all([isIn(column, forms), isExact]);
}

export function contains(subject: Expression<unknown>, text: string): Condition {
  return sql`${subject} like ${`%${text.replace(/[!%_]/g, '!$&')}%`} escape '!'`;
}

/** As text, because MySQL refuses the double that mysql2 makes of a number. */
export function rowCount(count: number): Expression<number> {
  return sql`${String(count)}`;
}
