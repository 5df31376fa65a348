import type { Meta } from './meta.ts';
import type { Timestamp } from './timestamp.ts';

export type SourceKind = 'FILE' | 'DATABASE';

export const PUBLISH = 'publish';

export interface Post {
  readonly source: SourceKind;
  /** What follows `post:` in the global ID. */
  readonly key: string;
  readonly databaseId: number;
  readonly type: string;
  readonly slug: string;
  readonly uri: string;
  /** `publish` only once the post's date has come. */
  readonly status: string;
  readonly title: string | null;
  readonly excerpt: string | null;
  readonly date: Timestamp | null;
  readonly modified: Timestamp | null;
  readonly parentId: number | null;
  readonly sourcePath: string | null;
  /** Present when the source has it at hand, which spares a promise for each field. */
  readonly meta?: Meta;
}

export interface Body {
  readonly format: 'markdown' | 'mdx';
  readonly text: string;
}

export interface Media {
  readonly databaseId: number | null;
  readonly url: string;
  readonly alt: string | null;
}

/** The ways to name a post. */
export type PostRef =
  | { readonly by: 'number'; readonly value: number }
  | { readonly by: 'key' | 'slug' | 'uri'; readonly value: string };

export function isPost(holder: object): holder is Post {
  return 'status' in holder;
}
