import type { Media, Post, PostDate } from '../../model/post.ts';
import type { PostParts } from '../../model/source.ts';
import type { Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import type { Batch, RequestContext } from '../request-context.ts';

export type Format = 'RENDERED' | 'RAW';

const BATCHES = new Map<keyof PostParts, Batch<Post, unknown>>();

/** From the source's loader, or else from the post itself. */
async function partOf<Part extends keyof PostParts>(
  context: RequestContext,
  post: Post,
  part: Part,
): Promise<PostParts[Part]> {
  const view = context.viewOf(post.source);
  if (!view.parts[part]) return ((post as Partial<PostParts>)[part] ?? null) as PostParts[Part];
  const batch = BATCHES.get(part) ?? (async ({ parts }, posts) => parts[part]?.(posts) ?? []);
  BATCHES.set(part, batch);
  return context.load(view, batch, post) as Promise<PostParts[Part]>;
}

export function uriOf(context: RequestContext, post: Post): MaybePromise<string> {
  return post.uri ?? partOf(context, post, 'uri');
}

export function titleOf(context: RequestContext, post: Post, format: Format): string | null {
  return post.title && format === 'RENDERED' && context.viewOf(post.source).traits.format === 'wordpress'
    ? context.site.renderer.title(post.title)
    : post.title;
}

export function dateOf(context: RequestContext, post: Post, which: 'date' | 'modified'): PostDate | null {
  return context.access.canRead(post) ? post[which] : null;
}

export async function contentOf(context: RequestContext, post: Post, format: Format): Promise<string | null> {
  if (!context.access.canRead(post) || (format === 'RAW' && !context.access.canReadRaw(post))) return null;
  const body = await partOf(context, post, 'body');
  if (!body) return null;
  return format === 'RAW' ? body.text : context.site.renderer.content(body);
}

export function excerptOf(context: RequestContext, post: Post, format: Format): MaybePromise<string | null> {
  const { renderer } = context.site;
  if (!context.access.canRead(post)) return null;
  if (format === 'RAW') return post.excerpt;
  if (post.excerpt) return renderer.excerpt(post.excerpt, context.viewOf(post.source).traits.format);
  return partOf(context, post, 'body').then((body) => body && renderer.summary(body));
}

export async function authorOf(context: RequestContext, post: Post): Promise<User | null> {
  return context.access.canRead(post) ? partOf(context, post, 'author') : null;
}

export async function termsOf(context: RequestContext, post: Post, taxonomy: string): Promise<Term[]> {
  return (await partOf(context, post, 'terms')).filter((term) => term.taxonomy === taxonomy);
}

export async function imageOf(context: RequestContext, post: Post): Promise<Media | null> {
  return context.access.canRead(post) ? partOf(context, post, 'image') : null;
}
