import { type Expression, type RawBuilder, sql } from 'kysely';
import { type Cast, TRUE_WORDS } from '../../../model/query/casts.ts';
import { collated, exact, isIn } from '../sql/expressions.ts';

// The model's casts in SQL. Patterns guard the dates, because MySQL and MariaDB read bad ones differently.

/** Not `$`, which also matches before a last line break. */
const END = String.raw`\z`;
const SPACE = '[\t-\r ]*';
const GAP = '[\t-\r ]+';
const YEAR = '(?!0000)[0-9]{4}';
const DAY = `${YEAR}[-/.](0?[1-9]|1[0-2])[-/.](3[01]|[12][0-9]|0?[1-9])`;
const COMPACT_DAY = `${YEAR}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])`;
const CLOCK = '(2[0-3]|[01]?[0-9]):[0-5][0-9](:[0-5][0-9]|(?!:[0-9]{2}))';
const MOMENT = `(${DAY}((T|${GAP})${CLOCK}|(?=${SPACE}${END}))|${COMPACT_DAY}([0-9]{6})?(?=${SPACE}${END}))`;
const TIME = `^${CLOCK}([.][0-9]+)?${END}`;
const NUMBER = `^[+-]?([0-9]+([.][0-9]*)?|[.][0-9]+)([eE][+-]?[0-9]+)?${END}`;
const INTEGER = `^${SPACE}[+-]?[0-9]+`;

export function textOf(alias: string): RawBuilder<string> {
  return collated(sql`coalesce(${sql.ref(`${alias}.meta_value`)}, '')`);
}

export function isNumber(text: Expression<string>): RawBuilder<boolean> {
  return sql`(${text} regexp ${NUMBER})`;
}

function moment(text: Expression<string>, format: string): RawBuilder<string> {
  return sql`if(${text} regexp ${`^${SPACE}${MOMENT}`}, date_format(cast(upper(regexp_replace(regexp_substr(${text}, ${MOMENT}), ${GAP}, ' ')) as datetime), ${format}), null)`;
}

/** `cast` is quicker than a pattern, but overflows on a long number, and on MySQL stops at a line break. */
function integer(text: Expression<string>, type: 'signed' | 'unsigned'): RawBuilder<number> {
  const matched = sql`(coalesce(regexp_substr(${text}, ${INTEGER}), '') + 0e0)`;
  const wrapped = type === 'signed' ? matched : sql`${matched} + if(${matched} < 0, pow(2, 64), 0e0)`;
  return sql`if(length(${text}) < 16 and ascii(${text}) > 32, cast(${text} as ${sql.raw(type)}) + 0e0, ${wrapped})`;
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
      return integer(text, 'signed');
    case 'UNSIGNED':
      return integer(text, 'unsigned');
    case 'DECIMAL':
      return sql`(${text} + 0e0)`;
    case 'BOOLEAN':
      return sql`(${isIn(exact(sql`lower(${text})`), TRUE_WORDS)})`;
    case 'DATE':
      return moment(text, '%Y-%m-%dT00:00:00');
    case 'DATETIME':
      return moment(text, '%Y-%m-%dT%H:%i:%s');
    case 'TIME':
      return sql`if(${text} regexp ${TIME}, time_format(cast(regexp_substr(${text}, ${CLOCK}) as time), '%H:%i:%s'), ${moment(text, '%H:%i:%s')})`;
  }
}
