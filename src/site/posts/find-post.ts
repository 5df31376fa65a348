import type { Post, PostRef } from '../../model/post.ts';
import { sourcesFor } from '../routing.ts';
import type { Batch, Visit } from '../visit.ts';

export const findPosts: Batch<PostRef, Post[]> = (view, refs) => view.findPosts(refs);

export async function findPost(
  visit: Visit,
  ref: PostRef | null,
  type?: string | null,
): Promise<Post | null> {
  if (!ref) return null;
  for (const source of sourcesFor(visit, ref)) {
    const claimants = await visit.load(source, findPosts, ref);
    const post = claimants.find((post) => visit.access.canSee(post) && post.type === (type ?? post.type));
    if (post) return post;
    // A number names one post, even when that post is hidden.
    if (ref.by === 'number' && claimants.length > 0) break;
  }
  return null;
}
