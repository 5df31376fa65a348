import type { PostRef } from '../../../model/post.ts';
import type { MetaCondition } from '../../../model/query/meta-condition.ts';
import { slugify } from '../../../model/slug.ts';
import type { FilePost } from '../file-post.ts';
import { authorIndex, holderIndex, lookupIndex, lookupKey, termIndex, valueIndex } from '../index/indexes.ts';
import type { KeyIndex, Range } from '../index/key-index.ts';
import type { Snapshot } from '../index/snapshot.ts';
import { comparableOf } from './meta-test.ts';
import type { Selection } from './selection.ts';

/** Posts among which are all that a filter finds. Their number is known before any is visited. */
export interface Candidates {
  readonly size: number;
  /** May visit a post more than once. */
  readonly forEach: (visit: (post: FilePost) => void) => void;
}

/** The fewest that any one part of the filter narrows the posts to. Null when no part has an index. */
export function candidatesFor({ snapshot, filter, found }: Selection): Candidates | null {
  const lookUp = (refs: readonly PostRef[]): Candidates =>
    union(refs.map((ref) => under(lookupIndex(snapshot, ref.by), lookupKey(ref))));
  if (filter.ids) return lookUp(filter.ids);
  if (filter.slugs) return lookUp(filter.slugs.map((value) => ({ by: 'slug', value })));

  return fewest([
    found
      ? {
          size: found.size,
          forEach: (visit) => {
            for (const post of found.keys()) visit(post);
          },
        }
      : null,
    ...(filter.authorSlugs ?? []).map((slug) => under(authorIndex(snapshot, 'staff'), slugify(slug))),
    ...(filter.terms ?? []).map(({ taxonomy, slugs }) =>
      union(slugs.map((slug) => under(termIndex(snapshot, taxonomy, 'staff'), slugify(slug)))),
    ),
    filter.meta ? metaCandidates(snapshot, filter.meta) : null,
  ]);
}

/** Those of the candidates that the filter finds, once each. */
export function sift({ isInScope, matches }: Selection, candidates: Candidates): Set<FilePost> {
  const posts = new Set<FilePost>();
  candidates.forEach((post) => {
    if (isInScope(post) && (matches?.(post) ?? true)) posts.add(post);
  });
  return posts;
}

function metaCandidates(snapshot: Snapshot, condition: MetaCondition): Candidates | null {
  if ('conditions' in condition) {
    const parts = condition.conditions.map((inner) => metaCandidates(snapshot, inner));
    if (condition.test === 'all') return fewest(parts);
    return parts.every((part) => part !== null) ? union(parts) : null;
  }
  if (condition.test === 'exists' && condition.negated) return null;
  if (condition.test === 'exists' || condition.test === 'contains' || condition.negated)
    return under(holderIndex(snapshot, condition.key), 0);

  const index = valueIndex(snapshot, condition.key, condition.cast);
  if (condition.test === 'in')
    return union(condition.values.map((value) => under(index, comparableOf(value))));
  const { min, max } = condition;
  return within(index, {
    start: min ? index[min.inclusive ? 'startOf' : 'endOf'](comparableOf(min.value)) : 0,
    end: max ? index[max.inclusive ? 'endOf' : 'startOf'](comparableOf(max.value)) : index.entries.size,
  });
}

function under<Key>(index: KeyIndex<Key>, key: Key): Candidates {
  return within(index, index.rangeOf(key));
}

function within<Key>(index: KeyIndex<Key>, { start, end }: Range): Candidates {
  return {
    size: Math.max(0, end - start),
    forEach: (visit) => index.entries.scan(start, end, false, ({ post }) => visit(post)),
  };
}

function union(parts: readonly Candidates[]): Candidates {
  return {
    size: parts.reduce((total, part) => total + part.size, 0),
    forEach: (visit) => {
      for (const part of parts) part.forEach(visit);
    },
  };
}

function fewest(options: readonly (Candidates | null)[]): Candidates | null {
  return options.reduce((best, next) => (next && (!best || next.size < best.size) ? next : best), null);
}
