import type { Meta } from './meta.ts';

/** `FILE` or `DATABASE`, or the name of another source. */
export type SourceKind = string;

export const PUBLISH = 'publish';

/** Like a `Timestamp`, but WordPress gives a draft no GMT date. */
export interface PostDate {
  readonly local: string;
  readonly gmt: string | null;
}

export interface Post {
  readonly kind: 'post';
  readonly source: SourceKind;
  /** What follows `post:` in the global ID. */
  readonly key: string;
  readonly databaseId: number;
  readonly type: string;
  readonly slug: string;
  /** `publish` only once the post's date has come. */
  readonly status: string;
  readonly title: string | null;
  readonly excerpt: string | null;
  readonly date: PostDate | null;
  readonly modified: PostDate | null;
  readonly parentId: number | null;
  readonly sourcePath: string | null;
  readonly hasPassword?: boolean;
  /** These are present when the source has them at hand, which spares a promise for each field. */
  readonly meta?: Meta;
  readonly uri?: string;
}

export interface Body {
  readonly format: 'markdown' | 'mdx' | 'wordpress';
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
