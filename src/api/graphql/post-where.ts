import type { EnumRef } from '@pothos/core';
import { COMPARISONS, META_TYPES, type MetaType } from '../../site/posts/where/meta-query.ts';
import { ANY } from '../../site/posts/where/where.ts';
import type { Builder, SchemaTypes } from './builder.ts';
import type { SourceEnum } from './post-source.ts';

export function addPostWhere(builder: Builder, source: SourceEnum): void {
  const status = builder.enumType('PostStatusEnum', {
    description: 'Without a token, only published posts are ever found.',
    values: {
      PUBLISH: { value: 'publish' },
      FUTURE: { value: 'future' },
      DRAFT: { value: 'draft' },
      PENDING: { value: 'pending' },
      PRIVATE: { value: 'private' },
      TRASH: { value: 'trash' },
      ANY: { value: ANY },
    },
  });

  const metaType = addMetaQuery(builder);
  const date = builder.inputType('DateInput', {
    description: "A year, a month or a day in the site's time zone.",
    fields: (t) => ({
      year: t.int({ description: 'This year unless given.' }),
      month: t.int(),
      day: t.int(),
    }),
  });
  const dateQuery = builder.inputType('DateQueryInput', {
    fields: (t) => ({
      after: t.field({ type: date }),
      before: t.field({ type: date }),
      inclusive: t.boolean({ description: 'Whether the periods named are themselves inside the span.' }),
    }),
  });
  const orderField = builder.enumType('PostOrderField', {
    values: ['DATE', 'MODIFIED', 'TITLE', 'SLUG', 'META', 'RELEVANCE'] as const,
  });
  const direction = builder.enumType('OrderEnum', { values: ['ASC', 'DESC'] as const });
  const order = builder.inputType('PostOrder', {
    fields: (t) => ({
      field: t.field({ type: orderField, required: true }),
      order: t.field({ type: direction, defaultValue: 'DESC' }),
      metaKey: t.string({ description: 'For `META`. Posts that lack the key come last.' }),
      metaType: t.field({
        type: metaType,
        description: 'Unless given, numbers sort as numbers and before text.',
      }),
    }),
  });

  builder.inputType('PostWhere', {
    fields: (t) => ({
      postType: t.stringList({ description: '`"any"` is every type that the gateway serves.' }),
      status: t.field({ type: status, description: '`PUBLISH` unless given.' }),
      stati: t.field({ type: [status] }),
      source: t.field({ type: source }),
      in: t.idList({ description: 'Global IDs or numbers.' }),
      notIn: t.idList(),
      name: t.string({ description: 'A slug.' }),
      nameIn: t.stringList(),
      author: t.int({ description: "A user's `databaseId`." }),
      authorName: t.string({ description: "A user's slug." }),
      categoryName: t.string({ description: 'A slug. `a,b` is either, and `a+b` is both.' }),
      tag: t.string({ description: 'A slug. `a,b` is either, and `a+b` is both.' }),
      tagSlugIn: t.stringList(),
      dateQuery: t.field({ type: dateQuery }),
      search: t.string({
        description: 'Words and "quoted phrases", all of which the title, excerpt or body must contain.',
      }),
      metaQuery: t.field({ type: 'MetaQuery' }),
      orderby: t.field({ type: [order], description: 'Ties break on date, then ID.' }),
    }),
  });
}

/** Answers with the `MetaType` enum, which orders take too. */
function addMetaQuery(builder: Builder): EnumRef<SchemaTypes, MetaType> {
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
