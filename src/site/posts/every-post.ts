import type { Meta } from '../../model/meta.ts';
import type { Post } from '../../model/post.ts';
import type { Position } from '../../model/query/order.ts';
import { metaOf } from '../meta.ts';
import { RequestContext } from '../request-context.ts';
import type { Site } from '../site.ts';
import { PostList } from './post-list.ts';
import { ANY } from './where/where.ts';

const PAGE_SIZE = 1000;

export interface PostsWithMeta {
  /** A new one for each page, so that what it has loaded does not pile up. */
  readonly context: RequestContext;
  readonly posts: readonly { readonly post: Post; readonly meta: Meta }[];
}

/** All posts of these types but the trash, a page at a time. */
export async function* everyPost(site: Site, types: readonly string[]): AsyncGenerator<PostsWithMeta> {
  for (let after: Position | null = null; ; ) {
    const context = new RequestContext(site, 'reader');
    const hits = await new PostList(context, { postType: types, status: ANY }, {}).read({
      after,
      before: null,
      backwards: false,
      offset: 0,
      limit: PAGE_SIZE,
    });
    const kept = hits.filter(({ post }) => post.status !== 'trash');
    yield {
      context,
      posts: await Promise.all(kept.map(async ({ post }) => ({ post, meta: await metaOf(context, post) }))),
    };
    if (hits.length < PAGE_SIZE) return;
    after = hits.at(-1)?.position ?? null;
  }
}

export function placeOf(post: Post): string {
  return post.sourcePath ?? `database post ${post.databaseId}`;
}
