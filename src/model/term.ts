import type { SourceKind } from './post.ts';

export type Taxonomy = 'category' | 'tag';

export interface Term {
  readonly source: SourceKind;
  /** What follows `term:` in the global ID. */
  readonly key: string;
  readonly databaseId: number;
  readonly taxonomy: Taxonomy;
  readonly name: string;
  readonly slug: string;
}

export type TermRef =
  | { readonly by: 'number'; readonly value: number }
  | { readonly by: 'key' | 'slug' | 'name'; readonly value: string };
