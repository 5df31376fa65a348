import type { SourceKind } from './post.ts';

export interface Term {
  readonly kind: 'term';
  readonly source: SourceKind;
  /** What follows `term:` in the global ID. */
  readonly key: string;
  readonly databaseId: number;
  /** As WordPress stores it, such as `post_tag`. */
  readonly taxonomy: string;
  readonly name: string;
  readonly slug: string;
}

export type TermRef =
  | { readonly by: 'number'; readonly value: number }
  | { readonly by: 'key' | 'slug' | 'name'; readonly value: string };
