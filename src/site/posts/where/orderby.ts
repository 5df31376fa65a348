import { badInput } from '../../../model/errors.ts';
import { NEWEST_FIRST, type Order, type OrderTerm, totalOrder } from '../../../model/query/order.ts';
import { limited, type Optional } from './input.ts';
import { castFor, type DeclaredCast, type MetaType } from './meta-query.ts';

const FIELDS = {
  DATE: 'date',
  MODIFIED: 'modified',
  TITLE: 'title',
  SLUG: 'slug',
  RELEVANCE: 'relevance',
} as const;
const MAX_TERMS = 8;

export type PostOrder = { readonly field: keyof typeof FIELDS | 'META' } & Optional<{
  order: 'ASC' | 'DESC';
  metaKey: string;
  metaType: MetaType;
}>;

export function toOrder(orderby: readonly PostOrder[], isSearch: boolean, declaredCast: DeclaredCast): Order {
  if (orderby.length === 0)
    return isSearch ? totalOrder([{ field: 'relevance', descending: true }]) : NEWEST_FIRST;
  const terms = limited('where.orderby', orderby, MAX_TERMS).map((given, index): OrderTerm => {
    const { field, order, metaKey, metaType } = given;
    const argument = `where.orderby[${index}].metaKey`;
    const descending = order !== 'ASC';
    if (field !== 'META') {
      if (metaKey) throw badInput(argument, `needs the field META, not ${field}`);
      return { field: FIELDS[field], descending };
    }
    if (!metaKey) throw badInput(argument, 'is required when the field is META');
    const declared = declaredCast(metaKey);
    // For numbers AUTO gives the same order, but puts empty values last instead of among the zeros.
    const usual = declared === undefined || declared === 'DECIMAL' ? 'AUTO' : declared;
    return { field: 'meta', key: metaKey, cast: metaType ? castFor(metaType) : usual, descending };
  });
  // With an empty search box, every post is as relevant as the next.
  return totalOrder(terms.filter((term) => isSearch || term.field !== 'relevance'));
}
