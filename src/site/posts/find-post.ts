import type { Post, PostRef } from '../../model/post.ts';
import type { Batch, RequestContext } from '../request-context.ts';
import { signedFor, viewsFor } from '../routing.ts';

export const findPosts: Batch<PostRef, Post[]> = (view, refs) => view.posts.findPosts(refs);

export async function findPost(
  context: RequestContext,
  ref: PostRef | null,
  type?: string | null,
): Promise<Post | null> {
  if (!ref) return null;
  for (const view of viewsFor(context, ref)) {
    const matches = await context.load(view, findPosts, signedFor(view, ref));
    const post = matches.find((post) => context.access.canSee(post) && post.type === (type ?? post.type));
    if (post) return post;
    // A number names one post, even when that post is hidden.
    if (ref.by === 'number' && matches.length > 0) break;
  }
  return null;
}
