import { type Expression, sql } from 'kysely';
import {
  type Bound,
  type MetaClause,
  type MetaCondition,
  type Operand,
  requiredIn,
} from '../../../model/query/meta-condition.ts';
import type { PostFilter } from '../../../model/query/post-query.ts';
import { type Context, numbersIn } from '../context.ts';
import { hasNoPassword, hasStatus } from '../posts.ts';
import {
  all,
  any,
  byPost,
  type Condition,
  collated,
  contains,
  exact,
  hasKey,
  hasSlug,
  isAmongMany,
  isIn,
  not,
  TRUE,
} from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';
import { hasTerm } from '../terms.ts';
import { castOf, textOf } from './casts.ts';

const TITLE = collated(sql`p.post_title`);
/** The server may join this many subqueries of a kind, and so start from a rare key or term. MySQL's time to plan soars with more. */
const MOST_JOINED = 3;
/** Without statistics, MySQL might read a joined key's rows again for every post. */
const READ_ONCE = sql.raw('/*+ semijoin(materialization) */');

/** The filter as a condition on `p`. `hiddenIds` are the posts that files stand in for. */
export function whereOf(context: Context, filter: PostFilter, hiddenIds: readonly number[]): Condition {
  const { types = context.types, revisionsOf, authorId, earliest, latest } = filter;
  const authorsWith = (slug: string): Expression<unknown> =>
    db
      .selectFrom(context.table('users as u'))
      .select('u.ID')
      .where(hasSlug('u.user_nicename', [slug]));
  const parts: (Condition | false | undefined)[] = [
    revisionsOf === undefined
      ? all([
          isIn(
            'p.post_type',
            context.types.filter((type) => types.includes(type)),
          ),
          hasStatus(context, filter.statuses),
        ])
      : sql`(p.post_type = 'revision' and p.post_parent = ${revisionsOf})`,
    hiddenIds.length > 0 && not(isAmongMany('p.ID', hiddenIds)),
    filter.ids && isIn('p.ID', numbersIn(filter.ids)),
    filter.excludedIds && not(isIn('p.ID', numbersIn(filter.excludedIds))),
    filter.slugs && hasSlug('p.post_name', filter.slugs),
    authorId !== undefined && sql`p.post_author = ${authorId}`,
    ...(filter.authorSlugs ?? []).map((slug): Condition => sql`p.post_author in ${authorsWith(slug)}`),
    ...(filter.terms ?? []).map((condition) => hasTerm(context, condition)).map(joinFew),
    (earliest ?? latest) !== undefined && sql`p.post_date >= ${earliest ?? '0001-01-01T00:00:00'}`,
    latest !== undefined && sql`p.post_date <= ${latest}`,
    filter.search && all([isReadable(context, filter), ...filter.search.map(hasWord)]),
    filter.meta && metaWhere(context, filter.meta, isReadable(context, filter), joinable(filter.meta)),
  ];
  return all(parts.flatMap((part) => part || []));
}

/** Whether the caller may learn anything of the post's text and meta. */
export function isReadable(context: Context, { lockProtected }: PostFilter): Condition {
  return lockProtected ? hasNoPassword(context) : TRUE;
}

export function relevanceOf(words: readonly string[]): Expression<number> {
  const inTitle = words.map((word) => contains(TITLE, word));
  return sql`(case when ${contains(TITLE, words.join(' '))} then 3 when ${all(inTitle)} then 2 when ${any(inTitle)} then 1 else 0 end)`;
}

function hasWord(word: string): Condition {
  return any(
    [TITLE, collated(sql`p.post_excerpt`), collated(sql`p.post_content`)].map((text) => contains(text, word)),
  );
}

/** The first few of the clauses that every post must have a row for. */
function joinable(condition: MetaCondition): MetaCondition[] {
  return requiredIn(condition)
    .filter((one) => !('conditions' in one || (one.test === 'exists' && one.negated)))
    .slice(0, MOST_JOINED);
}

/** The server cannot turn a subquery inside a function into a join. */
function joinFew(condition: Condition, index: number): Condition {
  return index < MOST_JOINED ? condition : sql`if(${condition}, true, false)`;
}

function metaWhere(
  context: Context,
  condition: MetaCondition,
  readable: Condition,
  joined: readonly MetaCondition[],
): Condition {
  if ('conditions' in condition)
    return (condition.test === 'all' ? all : any)(
      condition.conditions.map((inner) => metaWhere(context, inner, readable, joined)),
    );
  const { key, negated } = condition;
  const passes = condition.test === 'exists' ? TRUE : negated ? not(rowTest(condition)) : rowTest(condition);
  const rows = db
    .selectFrom(context.table('postmeta as m'))
    .modifyFront(joined.includes(condition) ? READ_ONCE : byPost('m'))
    .select('m.meta_id')
    .where(all([sql`m.post_id = p.ID`, hasKey('m', key), passes]));
  const hasRow = all([readable, sql`exists ${rows}`]);
  return condition.test === 'exists' && negated ? not(hasRow) : hasRow;
}

function rowTest(clause: Exclude<MetaClause, { test: 'exists' }>): Condition {
  const text = textOf('m');
  if (clause.test === 'contains') return contains(clause.exact ? exact(text) : text, clause.text);
  const value = castOf(text, clause.cast);
  // A value that the cast cannot read is neither in an empty list nor out of it.
  if (clause.test === 'in')
    return clause.values.length > 0 ? isIn(value, clause.values.map(spell)) : sql`${value} <> ${value}`;
  const side = (bound: Bound | null, sign: '<' | '>'): Condition[] =>
    bound ? [sql`${value} ${sql.raw(bound.inclusive ? `${sign}=` : sign)} ${spell(bound.value)}`] : [];
  return all([...side(clause.min, '>'), ...side(clause.max, '<')]);
}

/** As WordPress stores a boolean. */
export function spell(operand: Operand): string | number {
  return typeof operand === 'boolean' ? (operand ? '1' : '') : operand;
}
