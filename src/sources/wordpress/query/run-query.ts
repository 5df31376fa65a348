import { type CompiledQuery, sql } from 'kysely';
import { type Facet, FacetCounter } from '../../../model/query/facets.ts';
import type { Hit, PostFilter, PostQuery, Window } from '../../../model/query/post-query.ts';
import { elementsOf } from '../../../util/json.ts';
import { type Context, groupBy } from '../context.ts';
import { fromStored } from '../php/stored-value.ts';
import { type FromPosts, fromPosts, type PostRow, redactPosts, selectPosts, toPost } from '../posts.ts';
import { all, byPost, type Condition, exact, hasKey, rowCount } from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';
import { isBeyond, planSort, type SortPlan, sortAlias } from './order.ts';
import { isReadable } from './where.ts';

/** Without statistics, MySQL would read all rows of a facet's key again for every post. */
const VALUES_LAST = sql.raw('/*+ join_suffix(v) index(v post_id) */');

export interface ListStatement {
  readonly compiled: CompiledQuery<PostRow>;
  readonly plans: readonly SortPlan[];
}

export function listStatement(
  context: Context,
  { filter, order }: PostQuery,
  where: Condition,
  window: Window,
): ListStatement {
  const plans = order.map((term, index) => planSort(term, index, filter));
  const columns = plans.flatMap((plan) => plan.columns);
  const sortsFiltered = filter.meta !== undefined && order.some((term) => term.field === 'meta');
  const joined = order.reduce(
    (query, term, index) =>
      term.field === 'meta' ? joinFirstRow(context, query, sortAlias(index), term.key, filter) : query,
    sortsFiltered ? filteredFirst(context, where) : fromPosts(context).where(where),
  );

  let query = selectPosts(context, joined).limit(rowCount(window.limit)).offset(rowCount(window.offset));
  for (const side of ['after', 'before'] as const) {
    const position = window[side];
    if (position) query = query.where(isBeyond(columns, position, side));
  }
  for (const [index, { expression, descending }] of columns.entries()) {
    query = query
      .select(sql`${expression}`.as(`sort${index}`))
      .orderBy(sql.ref(`sort${index}`), descending === window.backwards ? 'asc' : 'desc');
  }
  return { compiled: query.compile(), plans };
}

export async function listPosts(context: Context, { compiled, plans }: ListStatement): Promise<Hit[]> {
  const names = plans.flatMap((plan) => plan.columns).map((_, index) => `sort${index}`);
  return (await context.run({ compile: () => compiled }, { redact: redactPosts })).map((row) => {
    const values = names.map((name) => (row as Record<string, unknown>)[name]);
    return {
      post: toPost(row),
      position: plans.map((plan) => plan.read(values.splice(0, plan.columns.length))),
    };
  });
}

/** The server would fetch every post's sort value before it filters. With `distinct`, it has to filter first. */
function filteredFirst(context: Context, where: Condition): FromPosts {
  const found = fromPosts(context).select('p.ID as found_id').distinct().where(where).as('found');
  return fromPosts(context).innerJoin(found, 'found.found_id', 'p.ID') as unknown as FromPosts;
}

function joinFirstRow(
  context: Context,
  query: FromPosts,
  alias: string,
  key: string,
  filter: PostFilter,
): FromPosts {
  const { table } = context;
  const firstId = db
    .selectFrom(table('postmeta as m'))
    .modifyFront(byPost('m'))
    .select(sql`min(m.meta_id)`.as('id'))
    .where(all([sql`m.post_id = p.ID`, hasKey('m', key)]));
  const isFirst = all([isReadable(context, filter), sql`${sql.ref(`${alias}.meta_id`)} = ${firstId}`]);
  return query.leftJoin(table(`postmeta as ${alias as 's'}`), (join) =>
    join.on(isFirst),
  ) as unknown as FromPosts;
}

export async function countPosts(context: Context, where: Condition): Promise<number> {
  const [row] = await context.run(fromPosts(context).select(sql<number>`count(*)`.as('count')).where(where));
  return row?.count ?? 0;
}

/** Posts with one row are counted in SQL. Those with several come one by one, since their lists may overlap. */
export async function countValues(context: Context, where: Condition, key: string): Promise<Facet[]> {
  const { run, table } = context;
  const siblings = db
    .selectFrom(table('postmeta as o'))
    .modifyFront(byPost('o'))
    .select('o.meta_id')
    .where(all([sql`o.post_id = v.post_id and o.meta_id <> v.meta_id`, hasKey('o', key)]));
  const rows = await run(
    fromPosts(context)
      .modifyFront(VALUES_LAST)
      .innerJoin(table('postmeta as v'), 'v.post_id', 'p.ID')
      .select([
        sql<number>`if(exists ${siblings}, p.ID, 0)`.as('owner'),
        sql<string | null>`min(v.meta_value)`.as('value'),
        sql<number>`count(*)`.as('count'),
      ])
      .where(all([where, hasKey('v', key)]))
      // Grouping by the text itself would ignore case, and all but its start.
      .groupBy([sql`owner`, sql`sha2(v.meta_value, 256)`]),
  );
  const counter = new FacetCounter();
  for (const [owner, own] of groupBy(rows, (row) => row.owner)) {
    if (owner !== 0) counter.addPost(elementsOf(own.map((row) => fromStored(row.value))));
    else for (const { value, count } of own) counter.addPost(elementsOf(fromStored(value)), count);
  }
  return counter.list();
}

export async function countMetaKeys(
  context: Context,
  type: string,
  where: Condition,
): Promise<Map<string, number>> {
  const rows = await context.run(
    fromPosts(context)
      .innerJoin(context.table('postmeta as v'), 'v.post_id', 'p.ID')
      .select([sql<string>`min(v.meta_key)`.as('key'), sql<number>`count(distinct p.ID)`.as('count')])
      .where(all([where, sql`v.meta_key is not null`]))
      .groupBy(exact(sql`v.meta_key`)),
    {
      redact: (found) =>
        found.filter(({ key }) => context.viewer.canSeeKey({ kind: 'post', source: 'DATABASE', type }, key)),
    },
  );
  return new Map(rows.map(({ key, count }) => [key, count]));
}
