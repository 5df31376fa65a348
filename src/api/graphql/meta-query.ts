import type { EnumRef } from '@pothos/core';
import { COMPARISONS, META_TYPES, type MetaType } from '../../site/posts/where/meta-query.ts';
import type { Builder, SchemaTypes } from './builder.ts';

/** Answers with the `MetaType` enum, which orders take too. */
export function addMetaQuery(builder: Builder): EnumRef<SchemaTypes, MetaType> {
  const compare = builder.enumType('MetaCompare', {
    description:
      'A clause holds when any row of its key satisfies it. Only `NOT_EXISTS` matches an absent key.',
    values: COMPARISONS,
  });
  const type = builder.enumType('MetaType', {
    description:
      '`CHAR` ignores case and accents, and `BINARY` does not. `NUMERIC` is the leading integer, and `DECIMAL` keeps fractions.',
    values: META_TYPES,
  });
  const relation = builder.enumType('Relation', { values: ['AND', 'OR'] as const });

  builder.inputType('MetaQuery', {
    description:
      'Either one clause (`key` and the rest) or a group (`relation` and `metaArray`). Groups nest.',
    fields: (t) => ({
      key: t.string(),
      value: t.field({ type: 'JSON', description: 'A list for `IN` and `BETWEEN`.' }),
      compare: t.field({ type: compare, defaultValue: 'EQUAL_TO' }),
      type: t.field({
        type,
        description:
          'Unless given: the type of a registered field, else `DECIMAL` when `value` is a number, else `CHAR`.',
      }),
      relation: t.field({ type: relation, defaultValue: 'AND' }),
      metaArray: t.field({ type: ['MetaQuery'] }),
    }),
  });
  return type;
}
