import type { ContentModel } from '../../model/content-model.ts';
import { slugNumber } from '../../model/ids.ts';
import { PUBLISH } from '../../model/post.ts';
import { decodeSlug, normalizeUri } from '../../model/slug.ts';
import type { StoredPost } from '../../store/rows.ts';
import type { Layout } from '../../store/table.ts';
import { parseDate } from '../../util/dates/read-date.ts';
import type { Timestamp } from '../../util/dates/timestamp.ts';
import { compareExact } from '../../util/text.ts';
import type { Document, ReadOptions, Schedule } from './document/types.ts';
import type { Stamp } from './folder/stamp.ts';
import { place } from './layout.ts';
import { statusAt } from './schedule.ts';
import { termsOf } from './terms.ts';
import { authorOf } from './users.ts';

const PLAIN_PATH = /^[\w-]+(?:\/[\w-]+)*$/;

export interface FilePost extends StoredPost {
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
}

export const FILE_LAYOUT: Layout<FilePost> = {
  primaryKey: (post) => post.sourcePath,
  fields: [
    'schedule',
    'typeFolder',
    'identity',
    'identityUri',
    'slugNumber',
    'declaredSlug',
    'checksum',
    'stamp',
  ],
};

export interface PostOptions extends ReadOptions {
  readonly model: ContentModel;
}

/** What decides a clash. */
export type Rival = Pick<FilePost, 'status' | 'date' | 'sourcePath'>;

export interface Origin {
  readonly path: string;
  readonly typeFolder: string;
  readonly checksum: number | null;
  readonly stamp?: Stamp | null;
}

export function toFilePost(document: Document, origin: Origin, { timeZone, model }: PostOptions): FilePost {
  const placement = place(origin.path, origin.typeFolder);
  const declared = document.slug === null ? null : decodeSlug(document.slug);
  const name = declared ?? placement.name;
  const identity = [placement.type, name].join('/');
  const uri = uriOf(identity, model);
  const number = slugNumber(document.slug ?? placement.slug);
  const prefixDate =
    document.date === undefined && placement.datePrefix ? parseDate(placement.datePrefix, timeZone) : null;
  const date = document.date ?? prefixDate;
  const { featuredImage: image, schedule } = document;
  const isDraft = placement.draft && (document.status === PUBLISH || document.status === 'future');
  return {
    kind: 'post',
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
    terms: termsOf(document, placement.type, model),
    image: image && { databaseId: null, url: image.url, alt: image.alt },
    meta: document.meta,
  };
}

/** An index's post, as a bundle or as its type's. Its slug and number are the folder's either way. */
export function inTypeFolder(post: FilePost, typeFolder: string, model: ContentModel): FilePost {
  const { type, name } = place(post.sourcePath, typeFolder);
  const identity = [type, post.declaredSlug === null ? name : post.slug].join('/');
  const uri = uriOf(identity, model);
  return { ...post, type, typeFolder, identity, key: identity, identityUri: uri, uri };
}

/** Unless a type declares its base, pages are at the root, posts under `/posts/`, and others under their type's name. */
export function uriOf(key: string, { types }: ContentModel): string {
  const type = key.slice(0, key.indexOf('/'));
  const base = types.get(type)?.slug ?? (type === 'post' ? 'posts' : type === 'page' ? '' : type);
  const path = base === '' ? key.slice(type.length + 1) : base + key.slice(type.length);
  return PLAIN_PATH.test(path) ? ['', path, ''].join('/') : normalizeUri(path);
}

/** Who wins a clash: a post that visitors see, then the oldest, then the first path. Undated posts count as newest. */
export function comparePrecedence(a: Rival, b: Rival): number {
  return (
    Number(b.status === PUBLISH) - Number(a.status === PUBLISH) ||
    compareExact(a.date?.gmt ?? '~', b.date?.gmt ?? '~') ||
    compareExact(a.sourcePath, b.sourcePath)
  );
}
