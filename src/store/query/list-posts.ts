import { type Order, type OrderTerm, type Position, positionComparator } from '../../model/query/order.ts';
import type { Hit, Window } from '../../model/query/post-query.ts';
import { topK } from '../../util/top-k.ts';
import { byOrder, sortKey } from '../indexes.ts';
import type { StoredPost } from '../rows.ts';
import { type Candidates, candidatesFor, sift } from './candidates.ts';
import { walkByRelevance } from './relevance-walk.ts';
import type { Selection } from './selection.ts';
import { spansToWalk } from './spans.ts';
import { indexToWalk } from './subset-index.ts';

type PositionOf = (row: number) => Position;

/** How many posts may fail the filter before its indexes are consulted. */
const PATIENCE = 1000;
/** Sorting a candidate costs about as much as walking past this many posts. */
const SORT_COST = 10;

/** Most queries ask for no cursor, so a position is worked out only when it is read. */
class RowHit implements Hit {
  readonly post: StoredPost;
  readonly #row: number;
  readonly #positionOf: PositionOf;
  #position: Position | undefined;

  constructor(post: StoredPost, row: number, positionOf: PositionOf) {
    this.post = post;
    this.#row = row;
    this.#positionOf = positionOf;
  }

  get position(): Position {
    this.#position ??= this.#positionOf(this.#row);
    return this.#position;
  }
}

export function listPosts(selection: Selection, order: Order, window: Window): Hit[] {
  const { snapshot, found, named } = selection;
  const relevanceOf = found && ((row: number): number => (found.grades[row] as number) - 1);
  let keys: ReturnType<typeof sortKey>[] | undefined;
  const positionOf: PositionOf = (row) => {
    keys ??= order.map((term) => sortKey(snapshot.rows, term, relevanceOf));
    return keys.map((key) => key.read(row));
  };
  const relevanceAt = order.findLastIndex((term) => term.field === 'relevance');
  const few = named || relevanceAt !== -1 ? candidatesFor(selection) : null;
  // A search for a common word finds too many posts to sort for every page.
  const isCommon =
    relevanceAt === 0 && few !== null && few.size * SORT_COST > Math.max(PATIENCE, snapshot.size);
  const chosen = isCommon
    ? walkByRelevance(selection, order, window)
    : (few ?? walk(selection, order, window));
  const rows = Array.isArray(chosen) ? chosen : sortCandidates(selection, chosen, order, window, positionOf);
  return rows.map((row) => new RowHit(snapshot.table.post(row), row, positionOf));
}

/**
 * Walks the posts in order until the page is full, which is quickest unless the filter finds few.
 * When that seems so, it answers with the few that the filter's own indexes give, to be sorted.
 */
function walk(selection: Selection, order: Order, window: Window): number[] | Candidates {
  const { snapshot, filter, matches } = selection;
  // Orders that do not fit together would otherwise push each other out in turn.
  const isFull = snapshot.table.indexes.isFullFor(snapshot.size);
  if (isFull && !selection.optionalIndex(byOrder(filter, order), SORT_COST * snapshot.size)) {
    selection.noteWaste(snapshot.size);
    return snapshot;
  }
  const index = indexToWalk(selection, order);
  let start = window.after ? index.endOf(window.after) : 0;
  let end = window.before ? index.startOf(window.before) : index.entries.length;
  let toSkip = window.offset;
  if (!matches) {
    if (window.backwards) end -= toSkip;
    else start += toSkip;
    toSkip = 0;
  }

  const rows: number[] = [];
  let misses = 0;
  let better: Candidates | null = null;
  const goesOn = (): boolean => better === null && rows.length < window.limit;
  const visit = (row: number): boolean => {
    if (matches?.(row) ?? true) {
      if (toSkip-- <= 0) rows.push(row);
    } else if (++misses === PATIENCE) {
      const candidates = candidatesFor(selection);
      const stepsLeft = Math.min(end - start, (PATIENCE * window.limit) / rows.length);
      if (candidates && candidates.size * SORT_COST < stepsLeft) better = candidates;
    }
    return goesOn();
  };
  const spans = spansToWalk(selection, order[0] as OrderTerm, index);
  for (const span of window.backwards ? spans.reverse() : spans) {
    if (goesOn())
      index.scan(
        { start: Math.max(start, span.start), end: Math.min(end, span.end) },
        window.backwards,
        visit,
      );
  }
  selection.noteWaste(misses);
  return better ?? rows;
}

function sortCandidates(
  selection: Selection,
  candidates: Candidates,
  order: Order,
  { after, before, backwards, offset, limit }: Window,
  positionOf: PositionOf,
): number[] {
  const compare = positionComparator(order, selection.snapshot.rows.collation.casts);
  const sign = backwards ? -1 : 1;
  function* inWindow(): Generator<{ row: number; position: Position }> {
    for (const row of sift(selection, candidates)) {
      const position = positionOf(row);
      if ((!after || compare(position, after) > 0) && (!before || compare(position, before) < 0))
        yield { row, position };
    }
  }
  const first = topK(inWindow(), offset + limit, (a, b) => sign * compare(a.position, b.position));
  return first.slice(offset).map(({ row }) => row);
}
