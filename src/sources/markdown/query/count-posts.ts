import { rowsOf } from '../../../model/meta.ts';
import { type Facet, FacetCounter } from '../../../model/query/facets.ts';
import { NEWEST_FIRST } from '../../../model/query/order.ts';
import { elementsOf, textOf } from '../../../util/json.ts';
import type { FilePost } from '../file-post.ts';
import { candidatesFor, sift } from './candidates.ts';
import { orderIndex } from './positions.ts';
import type { Selection } from './selection.ts';

/** Gathering a candidate costs about as much as testing this many posts. */
const GATHER_COST = 3;

export function countPosts(selection: Selection): number {
  if (!selection.matches) return orderIndex(selection, NEWEST_FIRST).entries.size;
  return selection.snapshot.remember(`count ${JSON.stringify(selection.filter)}`, () => {
    let count = 0;
    forEachPost(selection, () => count++);
    return count;
  });
}

export function countValues(selection: Selection, key: string): readonly Facet[] {
  const count = (): Facet[] => {
    const counter = new FacetCounter();
    forEachPost(selection, ({ meta }) => counter.addPost(elementsOf(rowsOf(meta, key))));
    return counter.list();
  };
  const bytesOf = (facets: readonly Facet[]): number =>
    facets.reduce((total, { value }) => total + 64 + textOf(value).length, 0);
  return selection.snapshot.remember(`values ${JSON.stringify([key, selection.filter])}`, count, bytesOf);
}

function forEachPost(selection: Selection, visit: (post: FilePost) => void): void {
  const { snapshot, isInScope, matches } = selection;
  const candidates = candidatesFor(selection);
  if (candidates && candidates.size * GATHER_COST < snapshot.posts.size) {
    for (const post of sift(selection, candidates)) visit(post);
    return;
  }
  snapshot.posts.scan(0, snapshot.posts.size, false, (post) => {
    if (isInScope(post) && (matches?.(post) ?? true)) visit(post);
  });
}
