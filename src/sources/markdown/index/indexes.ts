import { hasRow, rowsOf } from '../../../model/meta.ts';
import { type PostRef, PUBLISH } from '../../../model/post.ts';
import { CASTS, type Cast, type Comparable } from '../../../model/query/casts.ts';
import { decodeSlug, normalizeUri } from '../../../model/slug.ts';
import type { Audience } from '../../../model/source.ts';
import type { Taxonomy } from '../../../model/term.ts';
import { elementsOf } from '../../../util/json.ts';
import { compareExact } from '../../../util/text.ts';
import type { FilePost } from '../file-post.ts';
import { KeyIndex } from './key-index.ts';
import type { Snapshot } from './snapshot.ts';
import { Tally } from './tally.ts';

type KeysOf<Key> = (post: FilePost) => readonly Key[];

export const LOOKUP_KEYS: Record<PostRef['by'], KeysOf<string | number>> = {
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

export function lookupKey(ref: PostRef): string | number {
  switch (ref.by) {
    case 'number':
      return -Math.abs(ref.value);
    case 'slug':
      return decodeSlug(ref.value);
    case 'uri':
      return normalizeUri(ref.value);
    case 'key':
      return ref.value;
  }
}

/** The posts that have a meta key, whatever its value. */
export function holderIndex(snapshot: Snapshot, key: string): KeyIndex<number> {
  return exactIndex(snapshot, `has ${key}`, (post) => (hasRow(post.meta, key) ? [0] : []));
}

export function hasSeveralValues(snapshot: Snapshot, key: string): boolean {
  const labelsOf: KeysOf<string> = (post) => (elementsOf(rowsOf(post.meta, key)).length > 1 ? [key] : []);
  return tally(snapshot, `several ${key}`, labelsOf).size > 0;
}

export function valueIndex(snapshot: Snapshot, key: string, cast: Cast): KeyIndex<Comparable> {
  const { read, compare } = CASTS[cast];
  const keysOf: KeysOf<Comparable> = (post) => {
    if (!hasRow(post.meta, key)) return [];
    const values = elementsOf(rowsOf(post.meta, key))
      .flatMap((value) => read(value) ?? [])
      .sort(compare);
    return values.filter(
      (value, index) => index === 0 || compare(values[index - 1] as Comparable, value) !== 0,
    );
  };
  return snapshot.index(`${cast} ${key}`, (posts) =>
    KeyIndex.build({ keysOf, compare, bytesPerEntry: 80 }, posts),
  );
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
