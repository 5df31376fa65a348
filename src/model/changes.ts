import type { Post } from './post.ts';

export interface PostState {
  readonly status: string;
  readonly slug: string;
}

/** Plain data with none of the post's content, so it can cross processes. A side is null when there was no post. */
export interface PostChange extends Pick<Post, 'source' | 'key' | 'databaseId' | 'type'> {
  readonly before: PostState | null;
  readonly after: PostState | null;
  /** Names what the post now holds. Every replica that sees the change for itself gives it the same name. */
  readonly version?: string | undefined;
  /** Nothing that visitors can see of the post has changed. */
  readonly isHidden?: boolean;
}

export interface Changes {
  readonly posts: readonly PostChange[];
  /** Present when a user changed. Like a post's, a version if every replica sees it for itself. */
  readonly users?: { readonly version?: string };
  /** Anything may have changed. */
  readonly isPurge?: boolean;
  /** Names the cause of a purge that every replica sees for itself. */
  readonly purgeVersion?: string | undefined;
  /** Another replica made these changes, and tells the webhook. */
  readonly isRemote?: boolean;
}

export function postChange(before: Post | undefined, after: Post | undefined): PostChange {
  const { source, key, databaseId, type } = (after ?? before) as Post;
  const stateOf = (post: Post | undefined): PostState | null =>
    post ? { status: post.status, slug: post.slug } : null;
  return { source, key, databaseId, type, before: stateOf(before), after: stateOf(after) };
}

export interface ChangeObserver {
  /** When false, a source need not work out what changed. */
  readonly hasListeners: boolean;
  emit(changes: Changes): void;
}

/** What one replica tells the others. Each reads a file for itself, and so finds that change for itself. */
export type Notice =
  | { readonly kind: 'file'; readonly path: string | null }
  | { readonly kind: 'rows'; readonly changes: Changes }
  | { readonly kind: 'purge' };

export interface Peers {
  /** Never rejects: a replica that misses a notice is still right within its cache's age. */
  tell(notice: Notice): Promise<void>;
}
