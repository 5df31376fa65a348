import type { Body, Media, Post, PostDate } from '../../model/post.ts';
import type { Taxonomy, Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import type { Batch, RequestContext } from '../request-context.ts';

export type Format = 'RENDERED' | 'RAW';

const loadUris: Batch<Post, string> = (view, posts) => view.loadUris(posts);
const loadBodies: Batch<Post, Body | null> = (view, posts) => view.loadBodies(posts);
const loadAuthors: Batch<Post, User | null> = (view, posts) => view.loadAuthors(posts);
const loadTerms: Batch<Post, readonly Term[]> = (view, posts) => view.loadTerms(posts);
const loadImages: Batch<Post, Media | null> = (view, posts) => view.loadImages(posts);

export function uriOf(context: RequestContext, post: Post): MaybePromise<string> {
  return post.uri ?? context.load(post.source, loadUris, post);
}

export function titleOf(context: RequestContext, post: Post, format: Format): string | null {
  return post.title && post.source === 'DATABASE' && format === 'RENDERED'
    ? context.site.renderer.title(post.title)
    : post.title;
}

export function dateOf(context: RequestContext, post: Post, which: 'date' | 'modified'): PostDate | null {
  return context.access.canRead(post) ? post[which] : null;
}

export async function contentOf(context: RequestContext, post: Post, format: Format): Promise<string | null> {
  if (!context.access.canRead(post) || (format === 'RAW' && !context.access.canReadRaw(post))) return null;
  const body = await context.load(post.source, loadBodies, post);
  if (!body) return null;
  return format === 'RAW' ? body.text : context.site.renderer.content(body);
}

export function excerptOf(context: RequestContext, post: Post, format: Format): MaybePromise<string | null> {
  const { renderer } = context.site;
  if (!context.access.canRead(post)) return null;
  if (format === 'RAW') return post.excerpt;
  if (post.excerpt) return renderer.excerpt(post.excerpt, post.source);
  return context.load(post.source, loadBodies, post).then((body) => body && renderer.summary(body));
}

export async function authorOf(context: RequestContext, post: Post): Promise<User | null> {
  return context.access.canRead(post) ? context.load(post.source, loadAuthors, post) : null;
}

export async function termsOf(context: RequestContext, post: Post, taxonomy: Taxonomy): Promise<Term[]> {
  return (await context.load(post.source, loadTerms, post)).filter((term) => term.taxonomy === taxonomy);
}

export async function imageOf(context: RequestContext, post: Post): Promise<Media | null> {
  return context.access.canRead(post) ? context.load(post.source, loadImages, post) : null;
}
