import type { IdRef } from '../ids.ts';
import type { Post } from '../post.ts';
import type { MetaCondition } from './meta-condition.ts';
import type { Order, Position } from './order.ts';

/** Which posts, in terms that every source understands. All parts must hold; an absent part allows any post. */
export interface PostFilter {
  readonly types?: readonly string[] | undefined;
  readonly statuses?: readonly string[] | undefined;
  /** The post's author has each of these slugs. */
  readonly authorSlugs?: readonly string[] | undefined;
  readonly authorId?: number | undefined;
  readonly terms?: readonly TermCondition[] | undefined;
  readonly ids?: readonly IdRef[] | undefined;
  readonly excludedIds?: readonly IdRef[] | undefined;
  /** Percent-decoded. */
  readonly slugs?: readonly string[] | undefined;
  /** On the site's clock. Both are inside the span. */
  readonly earliest?: string | undefined;
  readonly latest?: string | undefined;
  /** Each is somewhere in the title, the excerpt or the body, ignoring case and accents. Never empty. */
  readonly search?: readonly string[] | undefined;
  readonly meta?: MetaCondition | undefined;
  /** A post with a password has no meta, and no search finds it. */
  readonly lockProtected?: boolean | undefined;
  /** The saved revisions of this post, in place of any type and status. */
  readonly revisionsOf?: number | undefined;
}

/** Holds when the post has any of the slugs. */
export interface TermCondition {
  readonly taxonomy: string;
  readonly slugs: readonly string[];
  /** The terms under these count too. */
  readonly withChildren?: boolean;
}

export interface PostQuery {
  readonly filter: PostFilter;
  readonly order: Order;
}

/** A stretch of an ordered list. Both bounds are left out of it, and need not be any post's position. */
export interface Window {
  readonly after: Position | null;
  readonly before: Position | null;
  /** Count from the end, and answer last post first. */
  readonly backwards: boolean;
  readonly offset: number;
  readonly limit: number;
}

export interface Hit {
  readonly post: Post;
  readonly position: Position;
}
