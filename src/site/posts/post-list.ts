import { crc32 } from 'node:zlib';
import { compareFacets, type Facet, FacetCounter } from '../../model/query/facets.ts';
import { keysIn } from '../../model/query/meta-condition.ts';
import { NEWEST_FIRST, positionComparator } from '../../model/query/order.ts';
import type { Hit, PostFilter, PostQuery, Window } from '../../model/query/post-query.ts';
import type { SourceView } from '../../model/source.ts';
import { andThen } from '../../util/maybe-promise.ts';
import { foldText } from '../../util/text.ts';
import { topK } from '../../util/top-k.ts';
import type { RequestContext } from '../request-context.ts';
import { areDatabaseIds, LISTED_ORDER, windowInListedOrder } from './listed-order.ts';
import { withSignedIds } from './unsigned-ids.ts';
import { MAX_LIST_LENGTH } from './where/input.ts';
import { ANY, type Scope, toPostQuery, type Where } from './where/where.ts';

/** The posts of all sources that a query finds, as one list. */
export class PostList {
  readonly query: PostQuery;
  readonly #views: readonly SourceView[];
  readonly #context: RequestContext;
  #ordering: string | undefined;

  constructor(context: RequestContext, where: Where, scope: Scope) {
    const query = toPostQuery(context, where, scope);
    this.query =
      areDatabaseIds(query.filter.ids) && !where.orderby?.length ? { ...query, order: LISTED_ORDER } : query;
    const { types } = this.query.filter;
    this.#views = context.views.filter(
      ({ traits }) =>
        (where.source ?? traits.kind) === traits.kind &&
        (scope.source === undefined || scope.source === traits.kind) &&
        (types?.some((type) => traits.types?.includes(type) ?? true) ?? true),
    );
    this.#context = context;
    const sortKeys = this.query.order.flatMap((term) => (term.field === 'meta' ? [term.key] : []));
    for (const key of [...keysIn(this.query.filter.meta), ...sortKeys]) this.#requireKey(key);
  }

  /** A short name for the order, which its cursors carry. Each search has its own order of relevance. */
  get ordering(): string {
    const { order, filter } = this.query;
    if (order === LISTED_ORDER) return crc32(JSON.stringify(filter.ids)).toString(36);
    const words = order.some((term) => term.field === 'relevance') ? filter.search : undefined;
    this.#ordering ??= crc32(JSON.stringify([order, words?.map(foldText)])).toString(36);
    return this.#ordering;
  }

  async read(window: Window): Promise<Hit[]> {
    if (this.query.order === LISTED_ORDER) return this.#readListed(window);
    const [only, other] = this.#views;
    if (only && !other)
      return this.#ask(only, (filter) => only.posts.listPosts({ ...this.query, filter }, window));
    // No source knows how many of the skipped posts are its own, so each gives enough for all of them.
    const fromStart = { ...window, offset: 0, limit: window.offset + window.limit };
    const lists = await Promise.all(
      this.#views.map((view) =>
        this.#ask(view, (filter) => view.posts.listPosts({ ...this.query, filter }, fromStart)),
      ),
    );
    const compare = positionComparator(this.query.order);
    const sign = window.backwards ? -1 : 1;
    return lists
      .reduce((first, second) => merge(first, second, (a, b) => sign * compare(a.position, b.position)), [])
      .slice(window.offset, fromStart.limit);
  }

  async count(): Promise<number> {
    const counts = await Promise.all(
      this.#views.map((view) => this.#ask(view, (filter) => view.posts.countPosts(filter))),
    );
    return counts.reduce((total, count) => total + count, 0);
  }

  async facets(key: string, first: number): Promise<Facet[]> {
    this.#requireKey(key);
    const lists = await Promise.all(
      this.#views.map((view) => this.#ask(view, (filter) => view.posts.countValues(filter, key))),
    );
    const counter = new FacetCounter();
    for (const { value, count } of lists.flat()) counter.add(value, count);
    return topK(counter.list(), first, compareFacets);
  }

  /** `where.in` is short, so all of its posts are read and then put in order. */
  async #readListed(window: Window): Promise<Hit[]> {
    const ids = this.query.filter.ids ?? [];
    const whole = { after: null, before: null, backwards: false, offset: 0, limit: MAX_LIST_LENGTH };
    const lists = await Promise.all(
      this.#views.map((view) =>
        this.#ask(view, (filter) => view.posts.listPosts({ filter, order: NEWEST_FIRST }, whole)),
      ),
    );
    const posts = lists.flat().map((hit) => hit.post);
    return windowInListedOrder(this.#context, posts, ids, window);
  }

  async #ask<Answer>(view: SourceView, question: (filter: PostFilter) => Promise<Answer>): Promise<Answer> {
    const { filter } = this.query;
    return andThen(withSignedIds(this.#context, view, filter), question);
  }

  /** The key must be visible on every type of post that the list can hold. */
  #requireKey(key: string): void {
    const { access } = this.#context;
    for (const view of this.#views) {
      const types =
        this.query.filter.types?.filter((type) => view.traits.types?.includes(type) ?? true) ??
        view.posts.knownTypes(access.audience);
      for (const type of types.length > 0 ? types : [ANY])
        access.requireEveryRow({ kind: 'post', source: view.traits.kind, type }, key);
    }
  }
}

/** Unlike sorting, it keeps each source's own order where a collation of theirs differs from ours. */
function merge(first: readonly Hit[], second: readonly Hit[], compare: (a: Hit, b: Hit) => number): Hit[] {
  const merged: Hit[] = [];
  let next = 0;
  for (const hit of first) {
    for (let other = second[next]; other && compare(other, hit) < 0; other = second[++next])
      merged.push(other);
    merged.push(hit);
  }
  return merged.concat(second.slice(next));
}
