import { ANY } from '../../site/posts/where/where.ts';
import type { Builder } from './builder.ts';
import { addMetaQuery } from './meta-query.ts';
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
