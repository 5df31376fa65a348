import { type MetaCondition, requiredIn } from '../../../model/query/meta-condition.ts';
import type { Order, Position } from '../../../model/query/order.ts';
import type { PostFilter } from '../../../model/query/post-query.ts';
import type { KeyIndex } from '../index/key-index.ts';
import { orderIndex } from './positions.ts';
import { Selection } from './selection.ts';

export interface Walk {
  readonly index: KeyIndex<Position>;
  /** Takes how many posts were looked at in vain. */
  readonly noteWaste: (posts: number) => void;
}

/**
 * A category or a colour comes back in query after query, while bounds and dates move. Once walking past
 * the posts of other colours has cost as much as listing this colour's would, they get a list of their own.
 */
export function indexToWalk(selection: Selection, order: Order): Walk {
  const { snapshot } = selection;
  const whole = orderIndex(selection, order);
  const steady = selection.matches && steadyPartOf(selection.filter);
  if (!steady) return { index: whole, noteWaste: () => {} };

  const name = JSON.stringify([steady, order]);
  const subset = snapshot.subsets.get(name, whole.entries.size, () =>
    whole.narrowed(new Selection(snapshot, steady, undefined).matches ?? (() => true)),
  );
  return subset
    ? { index: subset, noteWaste: () => {} }
    : { index: whole, noteWaste: (posts) => snapshot.subsets.noteWaste(name, posts) };
}

function steadyPartOf({
  types,
  statuses,
  terms,
  authorSlugs,
  authorId,
  meta,
}: PostFilter): PostFilter | null {
  const conditions = requiredIn(meta).filter(isSteady);
  if (conditions.length === 0 && !terms && !authorSlugs && !authorId) return null;
  const steadyMeta: MetaCondition | undefined =
    conditions.length > 0 ? { test: 'all', conditions } : undefined;
  return { types, statuses, terms, authorSlugs, authorId, meta: steadyMeta };
}

function isSteady(condition: MetaCondition): boolean {
  return 'conditions' in condition ? condition.conditions.every(isSteady) : condition.test !== 'range';
}
