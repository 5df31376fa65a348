import { crc32 } from 'node:zlib';
import type { SourceView } from '../../model/content-source.ts';
import { positionComparator } from '../../model/query/order.ts';
import type { Hit, PostQuery, Window } from '../../model/query/post-query.ts';
import type { Visit } from '../visit.ts';
import { type Scope, toPostQuery, type Where } from './where.ts';

/** The posts of all sources that a query finds, as one list. */
export class PostList {
  readonly query: PostQuery;
  readonly #views: readonly SourceView[];
  #ordering: string | undefined;

  constructor(visit: Visit, where: Where, scope: Scope) {
    this.query = toPostQuery(visit, where, scope);
    this.#views = visit.views;
  }

  /** A short name for the order, which its cursors carry. */
  get ordering(): string {
    this.#ordering ??= crc32(JSON.stringify(this.query.order)).toString(36);
    return this.#ordering;
  }

  isPosition(values: readonly unknown[]): boolean {
    const [date, id] = values;
    return values.length === 2 && (date === null || typeof date === 'string') && typeof id === 'number';
  }

  async read(window: Window): Promise<Hit[]> {
    const [only, other] = this.#views;
    if (only && !other) return only.listPosts(this.query, window);
    // No source knows how many of the skipped posts are its own, so each gives enough for all of them.
    const fromStart = { ...window, offset: 0, limit: window.offset + window.limit };
    const lists = await Promise.all(this.#views.map((view) => view.listPosts(this.query, fromStart)));
    const compare = positionComparator(this.query.order);
    const sign = window.backwards ? -1 : 1;
    return lists
      .flat()
      .sort((a, b) => sign * compare(a.position, b.position))
      .slice(window.offset, fromStart.limit);
  }

  async count(): Promise<number> {
    const counts = await Promise.all(this.#views.map((view) => view.countPosts(this.query.filter)));
    return counts.reduce((total, count) => total + count, 0);
  }
}
