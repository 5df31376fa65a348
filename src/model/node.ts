import type { Post } from './post.ts';
import type { Term } from './term.ts';
import type { User } from './user.ts';

/** Whatever has a global ID. */
export type Node = Post | User | Term;

/** All that the rules for a node's meta go by. */
export interface KeyHolder {
  readonly kind: Node['kind'];
  readonly source: Node['source'];
  /** A post's type. */
  readonly type?: string;
}
