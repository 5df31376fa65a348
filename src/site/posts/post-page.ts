import { badInput } from '../../model/errors.ts';
import type { Post } from '../../model/post.ts';
import { isPosition, type Position, positionComparator } from '../../model/query/order.ts';
import type { Hit, Window } from '../../model/query/post-query.ts';
import { decodeCursor, encodeCursor, type ForwardArgs, type Page, pageSize } from '../paging.ts';
import type { PostList } from './post-list.ts';

export interface PageArgs extends ForwardArgs {
  readonly last?: number | null | undefined;
  readonly before?: string | null | undefined;
  readonly offset?: number | null | undefined;
}

interface Loaded {
  readonly hits: readonly Hit[];
  /** Whether the window goes on beyond the page, in the direction of travel. */
  readonly hasMore: boolean;
}

export class PostPage implements Page<Post> {
  readonly list: PostList;
  readonly #window: Window;
  #loaded: Promise<Loaded> | undefined;

  constructor(list: PostList, args: PageArgs) {
    const backwards = typeof args.last === 'number';
    if (backwards && typeof args.first === 'number')
      throw badInput('last', 'cannot be used together with "first"');
    const offset = args.offset ?? 0;
    if (offset < 0) throw badInput('offset', `must not be negative, but is ${offset}`);
    const position = (argument: 'after' | 'before'): Position | null => {
      const cursor = args[argument];
      return cursor
        ? decodeCursor(argument, cursor, list.ordering, (values) => isPosition(list.query.order, values))
        : null;
    };
    this.list = list;
    this.#window = {
      after: position('after'),
      before: position('before'),
      backwards,
      offset,
      limit: backwards ? pageSize('last', args.last) : pageSize('first', args.first),
    };
  }

  async nodes(): Promise<Post[]> {
    return (await this.#load()).hits.map((hit) => hit.post);
  }

  async cursorAt(index: number): Promise<string | null> {
    const hit = (await this.#load()).hits.at(index);
    return hit ? encodeCursor(this.list.ordering, hit.position) : null;
  }

  hasNextPage(): Promise<boolean> {
    return this.#goesOn('end');
  }

  hasPreviousPage(): Promise<boolean> {
    return this.#goesOn('start');
  }

  #load(): Promise<Loaded> {
    const { limit, backwards } = this.#window;
    this.#loaded ??= this.list.read({ ...this.#window, limit: limit + 1 }).then((found) => {
      const hits = found.slice(0, limit);
      return { hits: backwards ? hits.reverse() : hits, hasMore: found.length > limit };
    });
    return this.#loaded;
  }

  /** Whether any post lies beyond the page on that side. A cursor alone does not tell: its post may be gone. */
  async #goesOn(side: 'start' | 'end'): Promise<boolean> {
    const { after, before, backwards, offset } = this.#window;
    const isAhead = (side === 'start') === backwards;
    if (isAhead && (await this.#load()).hasMore) return true;
    if (!isAhead && offset > 0 && (await this.list.read({ ...this.#window, offset: 0, limit: 1 })).length > 0)
      return true;
    const bound = side === 'start' ? after : before;
    if (!bound) return false;
    const [outermost] = await this.list.read({
      after: null,
      before: null,
      backwards: side === 'end',
      offset: 0,
      limit: 1,
    });
    if (!outermost) return false;
    const comparison = positionComparator(this.list.query.order)(outermost.position, bound);
    return side === 'start' ? comparison <= 0 : comparison >= 0;
  }
}
