import type { IdRef } from '../../../model/ids.ts';
import type { PostFilter } from '../../../model/query/post-query.ts';
import { slugify } from '../../../model/slug.ts';
import type { FilePost } from '../file-post.ts';
import { LOOKUP_KEYS, lookupKey } from '../index/indexes.ts';
import type { Snapshot } from '../index/snapshot.ts';
import { metaTest } from './meta-test.ts';
import type { Found } from './search.ts';

type PostTest = (post: FilePost) => boolean;

/** The posts of one snapshot that a filter finds. */
export class Selection {
  readonly snapshot: Snapshot;
  readonly filter: PostFilter;
  /** Present when the filter has a search. */
  readonly found: Found | undefined;
  /** Types and statuses, by which the ordered indexes are already split. */
  readonly isInScope: PostTest;
  /** All the rest of the filter. Null when there is no more to it. */
  readonly matches: PostTest | null;

  constructor(snapshot: Snapshot, filter: PostFilter, found: Found | undefined) {
    const { types, statuses } = filter;
    const tests = testsOf(filter, found);
    this.snapshot = snapshot;
    this.filter = filter;
    this.found = found;
    this.isInScope = scopeTest(types, statuses);
    this.matches = tests.length > 1 ? (post) => tests.every((test) => test(post)) : (tests[0] ?? null);
  }
}

/** Apart from the selection, because an index keeps this function and must not keep a snapshot with it. */
function scopeTest(types: PostFilter['types'], statuses: PostFilter['statuses']): PostTest {
  return (post) => (types?.includes(post.type) ?? true) && (statuses?.includes(post.status) ?? true);
}

function testsOf(filter: PostFilter, found: Found | undefined): PostTest[] {
  const { authorId, earliest, latest } = filter;
  const tests: PostTest[] = [];
  if (found) tests.push((post) => found.has(post));
  if (filter.ids) tests.push(idTest(filter.ids));
  if (filter.excludedIds) {
    const isExcluded = idTest(filter.excludedIds);
    tests.push((post) => !isExcluded(post));
  }
  if (filter.slugs) {
    const slugs = new Set<unknown>(filter.slugs);
    tests.push((post) => slugs.has(LOOKUP_KEYS.slug(post)[0]));
  }
  if (authorId) tests.push((post) => post.author?.databaseId === -Math.abs(authorId));
  for (const slug of filter.authorSlugs?.map(slugify) ?? []) tests.push((post) => post.author?.slug === slug);
  for (const { taxonomy, slugs } of filter.terms ?? []) {
    const wanted = new Set(slugs.map(slugify));
    tests.push((post) => post.terms.some((term) => term.taxonomy === taxonomy && wanted.has(term.slug)));
  }
  if (earliest) tests.push((post) => post.date !== null && post.date.local >= earliest);
  if (latest) tests.push((post) => post.date !== null && post.date.local <= latest);
  if (filter.meta) {
    const test = metaTest(filter.meta);
    tests.push((post) => test(post.meta));
  }
  return tests;
}

function idTest(refs: readonly IdRef[]): PostTest {
  const keys = new Set(refs.map(lookupKey));
  return (post) => keys.has(post.databaseId) || keys.has(post.key);
}
