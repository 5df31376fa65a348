import type { Audience } from '../../../model/content-source.ts';
import { type PostRef, PUBLISH } from '../../../model/post.ts';
import { decodeSlug } from '../../../model/slug.ts';
import type { Taxonomy } from '../../../model/term.ts';
import { compareExact } from '../../../model/text.ts';
import type { FilePost } from '../file-post.ts';
import { KeyIndex } from './key-index.ts';
import type { Snapshot } from './snapshot.ts';
import { Tally } from './tally.ts';

type KeysOf<Key> = (post: FilePost) => readonly Key[];

const LOOKUP_KEYS: Record<PostRef['by'], KeysOf<string | number>> = {
  number: (post) => [post.databaseId],
  key: (post) => [post.key],
  slug: (post) => [post.slug.includes('%') ? decodeSlug(post.slug) : post.slug],
  uri: (post) => [post.uri],
};

function within<Key>(audience: Audience, keysOf: KeysOf<Key>): KeysOf<Key> {
  return audience === 'staff' ? keysOf : (post) => (post.status === PUBLISH ? keysOf(post) : []);
}

function exactIndex<Key extends string | number>(
  snapshot: Snapshot,
  name: string,
  keysOf: KeysOf<Key>,
): KeyIndex<Key> {
  return snapshot.index(name, (posts) => KeyIndex.build({ keysOf, compare: compareExact }, posts));
}

function tally(snapshot: Snapshot, name: string, labelsOf: KeysOf<string>): ReadonlyMap<string, number> {
  return snapshot.index(name, (posts) => new Tally(labelsOf).update([], posts)).counts;
}

export function lookupIndex(snapshot: Snapshot, by: PostRef['by']): KeyIndex<string | number> {
  return exactIndex(snapshot, by, LOOKUP_KEYS[by]);
}

export function termIndex(snapshot: Snapshot, taxonomy: Taxonomy, audience: Audience): KeyIndex<string> {
  const slugsOf: KeysOf<string> = (post) =>
    post.terms.filter((term) => term.taxonomy === taxonomy).map((term) => term.slug);
  return exactIndex(snapshot, `${taxonomy} ${audience}`, within(audience, slugsOf));
}

export function authorIndex(snapshot: Snapshot, audience: Audience): KeyIndex<string> {
  return exactIndex(
    snapshot,
    `author ${audience}`,
    within(audience, (post) => (post.author ? [post.author.slug] : [])),
  );
}

export function typeCounts(snapshot: Snapshot, audience: Audience): ReadonlyMap<string, number> {
  return tally(
    snapshot,
    `types ${audience}`,
    within(audience, (post) => [post.type]),
  );
}

/** One tally serves all types, so its labels are `type/key`. A type's name has no slash. */
export function metaKeyCounts(
  snapshot: Snapshot,
  type: string,
  audience: Audience,
): ReadonlyMap<string, number> {
  const labelsOf: KeysOf<string> = (post) => [...new Set(post.meta.keys)].map((key) => `${post.type}/${key}`);
  const prefix = `${type}/`;
  const counts = [...tally(snapshot, `meta keys ${audience}`, within(audience, labelsOf))];
  return new Map(
    counts
      .filter(([label]) => label.startsWith(prefix))
      .map(([label, count]) => [label.slice(prefix.length), count]),
  );
}
