import type { Overrides } from '../../model/source.ts';
import { LOOKUP_KEYS, lookupIndex, typeCounts } from './index/indexes.ts';
import type { Snapshot } from './index/snapshot.ts';

/** Drafts count too: a post that was moved to a file and then withdrawn must not come back from the database. */
export function overridesOf(snapshot: Snapshot): Overrides {
  const slugsOf = (type: string): string[] =>
    snapshot.posts.slice().flatMap((post) => (post.type === type ? LOOKUP_KEYS.slug(post).map(String) : []));
  return {
    countOf: (type) => typeCounts(snapshot, 'staff').get(type) ?? 0,
    slugsOf: (type) =>
      snapshot.remember(
        `slugs ${type}`,
        () => slugsOf(type),
        (slugs) => 8 * slugs.length,
      ),
    hides: (type, slug) =>
      lookupIndex(snapshot, 'slug')
        .postsOf(slug)
        .some((post) => post.type === type),
  };
}
