import { slugNumber } from '../../model/ids.ts';
import type { Meta } from '../../model/meta.ts';
import { type Media, type Post, PUBLISH } from '../../model/post.ts';
import { decodeSlug, normalizeUri } from '../../model/slug.ts';
import type { Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import { parseDate } from '../../util/dates/read-date.ts';
import type { Timestamp } from '../../util/dates/timestamp.ts';
import { compareExact } from '../../util/text.ts';
import type { Document, Schedule } from './document/types.ts';
import type { Stamp } from './folder/stamp.ts';
import { place } from './layout.ts';
import { withSharedKeys } from './meta-keys.ts';
import { statusAt } from './schedule.ts';
import { termsOf } from './terms.ts';
import { authorOf } from './users.ts';

const PLAIN_PATH = /^[\w-]+(?:\/[\w-]+)*$/;

/** A post's entry in the index: all that a list needs, and no body. */
export interface FilePost extends Post {
  readonly sourcePath: string;
  readonly uri: string;
  readonly date: Timestamp | null;
  readonly modified: Timestamp | null;
  readonly schedule: Schedule | null;
  /** The folder whose manifest lists this post; empty at the top. */
  readonly typeFolder: string;
  /** The `key`, `uri` and `databaseId` that the post has unless it loses them in a clash. */
  readonly identity: string;
  readonly identityUri: string;
  readonly slugNumber: number;
  readonly declaredSlug: string | null;
  /** Of the file's bytes. Null for a post that only a manifest knows. */
  readonly checksum: number | null;
  readonly stamp: Stamp | null;
  readonly author: User | null;
  readonly terms: readonly Term[];
  readonly image: Media | null;
  readonly meta: Meta;
}

export interface Origin {
  readonly path: string;
  readonly typeFolder: string;
  readonly checksum: number | null;
  readonly stamp?: Stamp | null;
}

export function toFilePost(document: Document, origin: Origin, timeZone: string): FilePost {
  const placement = place(origin.path, origin.typeFolder);
  const declared = document.slug === null ? null : decodeSlug(document.slug);
  const name = declared ?? placement.name;
  // Joined, because V8 keeps a concatenation as a pair of strings beside its text.
  const identity = [placement.type, name].join('/');
  const uri = uriOf(identity);
  const number = slugNumber(document.slug ?? placement.slug);
  const prefixDate =
    document.date === undefined && placement.datePrefix ? parseDate(placement.datePrefix, timeZone) : null;
  const date = document.date ?? prefixDate;
  const { featuredImage: image, schedule } = document;
  const isDraft = placement.draft && (document.status === PUBLISH || document.status === 'future');
  return {
    source: 'FILE',
    key: identity,
    databaseId: number,
    type: placement.type,
    slug: declared ?? placement.slug,
    uri,
    status: isDraft ? 'draft' : statusAt({ status: document.status, date, schedule }, Date.now()),
    title: document.title,
    excerpt: document.excerpt,
    date,
    modified: document.modified,
    schedule,
    parentId: null,
    sourcePath: origin.path,
    typeFolder: origin.typeFolder,
    identity,
    identityUri: uri,
    slugNumber: number,
    declaredSlug: document.slug,
    checksum: origin.checksum,
    stamp: origin.stamp ?? null,
    author: document.author && authorOf(document.author),
    terms: termsOf(document),
    image: image && { databaseId: null, url: image.url, alt: image.alt },
    meta: withSharedKeys(document.meta),
  };
}

/** An index's post, as a bundle or as its type's. Its slug and number are the folder's either way. */
export function inTypeFolder(post: FilePost, typeFolder: string): FilePost {
  const { type, name } = place(post.sourcePath, typeFolder);
  const identity = [type, post.declaredSlug === null ? name : post.slug].join('/');
  const uri = uriOf(identity);
  return { ...post, type, typeFolder, identity, key: identity, identityUri: uri, uri };
}

/** Pages are at the root, posts under `/posts/`, and other types under their own name. */
export function uriOf(key: string): string {
  const path = key.replace(/^page\//, '').replace(/^post\//, 'posts/');
  return PLAIN_PATH.test(path) ? ['', path, ''].join('/') : normalizeUri(path);
}

/** Who wins a clash: a post that visitors see, then the oldest, then the first path. Undated posts count as newest. */
export function comparePrecedence(a: FilePost, b: FilePost): number {
  return (
    Number(b.status === PUBLISH) - Number(a.status === PUBLISH) ||
    compareExact(a.date?.gmt ?? '~', b.date?.gmt ?? '~') ||
    compareExact(a.sourcePath, b.sourcePath)
  );
}
