import { type Expression, type RawBuilder, sql } from 'kysely';
import { type Cast, TRUE_WORDS } from '../../../model/query/casts.ts';
import { collated, exact, isIn } from '../sql/expressions.ts';

// The model's casts in SQL. Patterns guard the dates, because MySQL and MariaDB read bad ones differently.

const DAY = '[0-9]{4}[-/.](0?[1-9]|1[0-2])[-/.](3[01]|[12][0-9]|0?[1-9])';
const COMPACT_DAY = '[0-9]{4}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])';
const CLOCK = '(2[0-3]|[01]?[0-9]):[0-5][0-9](:[0-5][0-9])?';
const MOMENT = `^(${DAY}([T ]${CLOCK}|$)|${COMPACT_DAY}([0-9]{6})?$)`;
const TIME = `^${CLOCK}([.][0-9]+)?$`;
const NUMBER = '^[+-]?([0-9]+([.][0-9]*)?|[.][0-9]+)([eE][+-]?[0-9]+)?$';

export function textOf(alias: string): RawBuilder<string> {
  return collated(sql`coalesce(${sql.ref(`${alias}.meta_value`)}, '')`);
}

export function isNumber(text: Expression<string>): RawBuilder<boolean> {
  return sql`(${text} regexp ${NUMBER})`;
}

function moment(text: Expression<string>, format: string): RawBuilder<string> {
  return sql`if(${text} regexp ${MOMENT}, date_format(cast(regexp_substr(${text}, ${MOMENT}) as datetime), ${format}), null)`;
}

/** Numbers are doubles and dates are text, as in the model, so that a cursor holds them exactly. */
export function castOf(text: Expression<string>, cast: Cast): Expression<string | number> {
  switch (cast) {
    case 'CHAR':
    case 'AUTO':
      return text;
    case 'BINARY':
      return exact(text);
    case 'SIGNED':
      return sql`(cast(${text} as signed) + 0e0)`;
    case 'UNSIGNED':
      return sql`(cast(${text} as unsigned) + 0e0)`;
    case 'DECIMAL':
      return sql`(${text} + 0e0)`;
    case 'BOOLEAN':
      return sql`(${isIn(text, TRUE_WORDS)})`;
    case 'DATE':
      return moment(text, '%Y-%m-%dT00:00:00');
    case 'DATETIME':
      return moment(text, '%Y-%m-%dT%H:%i:%s');
    case 'TIME':
      return sql`if(${text} regexp ${TIME}, time_format(cast(regexp_substr(${text}, ${CLOCK}) as time), '%H:%i:%s'), ${moment(text, '%H:%i:%s')})`;
  }
}
