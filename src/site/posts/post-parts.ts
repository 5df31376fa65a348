import type { MaybePromise } from '../../model/maybe-promise.ts';
import type { Body, Media, Post, PostDate } from '../../model/post.ts';
import type { Taxonomy, Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import type { Batch, Visit } from '../visit.ts';

export type Format = 'RENDERED' | 'RAW';

const loadUris: Batch<Post, string> = (view, posts) => view.loadUris(posts);
const loadBodies: Batch<Post, Body | null> = (view, posts) => view.loadBodies(posts);
const loadAuthors: Batch<Post, User | null> = (view, posts) => view.loadAuthors(posts);
const loadTerms: Batch<Post, readonly Term[]> = (view, posts) => view.loadTerms(posts);
const loadImages: Batch<Post, Media | null> = (view, posts) => view.loadImages(posts);

export function uriOf(visit: Visit, post: Post): MaybePromise<string> {
  return post.uri ?? visit.load(post.source, loadUris, post);
}

export function titleOf(visit: Visit, post: Post, format: Format): string | null {
  return post.title && post.source === 'DATABASE' && format === 'RENDERED'
    ? visit.site.renderer.title(post.title)
    : post.title;
}

export function dateOf(visit: Visit, post: Post, which: 'date' | 'modified'): PostDate | null {
  return visit.access.canRead(post) ? post[which] : null;
}

export async function contentOf(visit: Visit, post: Post, format: Format): Promise<string | null> {
  if (!visit.access.canRead(post) || (format === 'RAW' && !visit.access.canReadRaw(post))) return null;
  const body = await visit.load(post.source, loadBodies, post);
  if (!body) return null;
  return format === 'RAW' ? body.text : visit.site.renderer.content(body);
}

export function excerptOf(visit: Visit, post: Post, format: Format): MaybePromise<string | null> {
  const { renderer } = visit.site;
  if (!visit.access.canRead(post)) return null;
  if (format === 'RAW') return post.excerpt;
  if (post.excerpt) return renderer.excerpt(post.excerpt, post.source);
  return visit.load(post.source, loadBodies, post).then((body) => body && renderer.summary(body));
}

export async function authorOf(visit: Visit, post: Post): Promise<User | null> {
  return visit.access.canRead(post) ? visit.load(post.source, loadAuthors, post) : null;
}

export async function termsOf(visit: Visit, post: Post, taxonomy: Taxonomy): Promise<Term[]> {
  return (await visit.load(post.source, loadTerms, post)).filter((term) => term.taxonomy === taxonomy);
}

export async function imageOf(visit: Visit, post: Post): Promise<Media | null> {
  return visit.access.canRead(post) ? visit.load(post.source, loadImages, post) : null;
}
