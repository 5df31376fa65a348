import { type MetaCondition, requiredIn } from '../../model/query/meta-condition.ts';
import type { Order } from '../../model/query/order.ts';
import type { PostFilter } from '../../model/query/post-query.ts';
import { byOrder, indexOf } from '../indexes.ts';
import type { Snapshot } from '../snapshot.ts';
import type { SortedIndex } from '../sorted-index.ts';
import { contentTest, type Selection } from './selection.ts';

/**
 * A category or a colour comes back in query after query, while bounds and dates move. Once walking past
 * the posts of other colours has cost as much as listing this colour's would, they get a list of their own.
 */
export function indexToWalk(selection: Selection, order: Order): SortedIndex {
  const { snapshot, filter } = selection;
  const whole = byOrder(filter, order);
  const steady = selection.matches && steadyPartOf(filter);
  if (!steady) return indexOf(snapshot, whole);
  const build = (from: Snapshot): SortedIndex =>
    indexOf(from, whole).narrowed(contentTest(from.rows, steady) ?? keep);
  const subset = selection.optionalIndex({ name: whole.name + JSON.stringify(steady), build }, snapshot.size);
  return subset ?? indexOf(snapshot, whole);
}

function keep(): boolean {
  return true;
}

function steadyPartOf({ terms, authorSlugs, authorId, meta }: PostFilter): PostFilter | null {
  const conditions = requiredIn(meta).filter(isSteady);
  if (conditions.length === 0 && !terms && !authorSlugs && !authorId) return null;
  return {
    terms,
    authorSlugs,
    authorId,
    meta: conditions.length > 0 ? { test: 'all', conditions } : undefined,
  };
}

function isSteady(condition: MetaCondition): boolean {
  return 'conditions' in condition ? condition.conditions.every(isSteady) : condition.test !== 'range';
}
