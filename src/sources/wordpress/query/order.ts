import { type Expression, sql } from 'kysely';
import { isNumeric } from '../../../model/query/casts.ts';
import { type OrderTerm, type Position, SORT_LENGTH, type SortValue } from '../../../model/query/order.ts';
import type { PostFilter } from '../../../model/query/post-query.ts';
import { all, any, type Condition, collated, exact, FALSE, TRUE } from '../sql/expressions.ts';
import { castOf, isNumber, textOf } from './casts.ts';
import { relevanceOf } from './where.ts';

/** Never null, so that rows compare column by column. */
export interface SortColumn {
  readonly expression: Expression<unknown>;
  readonly descending: boolean;
  /** What the column holds at a position. Null when every row comes before that position. */
  readonly at: (position: Position) => SortValue;
}

/** One term of an order as SQL sorts by it, and the way back from its columns to a position's value. */
export interface SortPlan {
  readonly columns: readonly SortColumn[];
  readonly read: (values: readonly unknown[]) => SortValue;
}

/** The table alias of the first row of the meta key that a term sorts by. */
export const sortAlias = (index: number): string => `s${index}`;

export function planSort(term: OrderTerm, index: number, filter: PostFilter): SortPlan {
  const { descending } = term;
  const own = (position: Position): SortValue => position[index] ?? null;
  const plain = (expression: Expression<unknown>, read: (value: unknown) => SortValue): SortPlan => ({
    columns: [{ expression, descending, at: own }],
    read: ([value]) => read(value),
  });

  switch (term.field) {
    case 'id':
      return plain(sql`p.ID`, Number);
    case 'relevance':
      return plain(relevanceOf(filter.search ?? []), Number);
    case 'date':
    case 'modified':
      return plain(sql.ref(`p.post_${term.field}`), (value) => String(value).replace(' ', 'T'));
    case 'title':
      return plain(shortened(collated(sql`p.post_title`)), String);
    case 'slug':
      return plain(collated(sql`p.post_name`), String);
    case 'meta':
      return planMetaSort(term, sortAlias(index), own);
  }
}

function planMetaSort(
  { cast, descending }: Extract<OrderTerm, { field: 'meta' }>,
  alias: string,
  own: SortColumn['at'],
): SortPlan {
  const text = textOf(alias);
  const isAbsent: Condition = sql`${sql.ref(`${alias}.meta_value`)} is null`;
  const column = (expression: Expression<unknown>, spell: (value: SortValue) => SortValue): SortColumn => ({
    expression,
    descending,
    at: (position) => spell(own(position)),
  });
  const lacksValue = (condition: Condition): SortColumn => ({
    ...column(condition, (value) => Number(value === null)),
    descending: false,
  });

  if (cast === 'AUTO') {
    const isText: Condition = sql`(${text} <> '' and not ${isNumber(text)})`;
    return {
      columns: [
        lacksValue(sql`(${text} = '')`),
        column(isText, (value) => Number(typeof value === 'string')),
        column(sql`if(${isNumber(text)}, ${castOf(text, 'DECIMAL')}, 0e0)`, (value) =>
          typeof value === 'number' ? value : 0,
        ),
        column(collated(sql`if(${isText}, ${shortened(text)}, '')`), (value) =>
          typeof value === 'string' ? value : '',
        ),
      ],
      read: ([lacks, isWords, number, words]) => (lacks ? null : isWords ? String(words) : Number(number)),
    };
  }

  const value =
    cast === 'BINARY' ? exact(shortened(text)) : castOf(cast === 'CHAR' ? shortened(text) : text, cast);
  const blank = isNumeric(cast) ? 0 : '';
  const mayBeNull = !isNumeric(cast) && cast !== 'CHAR' && cast !== 'BINARY';
  return {
    columns: [
      lacksValue(any(mayBeNull ? [isAbsent, sql`${value} is null`] : [isAbsent])),
      column(mayBeNull ? sql`coalesce(${value}, '')` : value, (held) => held ?? blank),
    ],
    read: ([lacks, held]) => (lacks ? null : isNumeric(cast) ? Number(held) || 0 : String(held)),
  };
}

function shortened(text: Expression<string>): Expression<string> {
  return sql`left(${text}, ${sql.lit(SORT_LENGTH)})`;
}

/** Whether a row lies on one side of a position. */
export function isBeyond(
  columns: readonly SortColumn[],
  position: Position,
  side: 'after' | 'before',
): Condition {
  const [first, ...rest] = columns;
  if (!first) return FALSE;
  const value = first.at(position);
  if (value === null) return side === 'before' ? TRUE : FALSE;
  const sign = (side === 'after') === first.descending ? '<' : '>';
  const compare = (operator: string): Condition => sql`${first.expression} ${sql.raw(operator)} ${value}`;
  // The first part adds nothing, but lets the server start in the middle of an index.
  return all([compare(`${sign}=`), any([compare(sign), isBeyond(rest, position, side)])]);
}
