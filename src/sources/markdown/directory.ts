import { decodeSlug, slugify } from '../../model/slug.ts';
import type { Audience } from '../../model/source.ts';
import type { Taxonomy, Term, TermRef } from '../../model/term.ts';
import type { User, UserRef } from '../../model/user.ts';
import { compareNamed } from '../../util/text.ts';
import { authorIndex, termIndex } from './index/indexes.ts';
import type { Snapshot } from './index/snapshot.ts';
import { USER_KEY_PREFIX, withProfile } from './users.ts';

// Users and terms exist because posts name them. Those that only hidden posts name are hidden too.

const bytesOfList = (list: readonly unknown[]): number => 16 * list.length;

export function completeAuthor(snapshot: Snapshot, author: User): User {
  const profile = snapshot.profiles.get(author.slug);
  return profile ? withProfile(profile, author) : author;
}

function userWithSlug(snapshot: Snapshot, slug: string, audience: Audience): User | null {
  const author = authorIndex(snapshot, audience).firstOf(slug)?.author ?? null;
  const profile = snapshot.profiles.get(slug);
  return profile ? withProfile(profile, author) : author;
}

export function allUsers(snapshot: Snapshot, audience: Audience): readonly User[] {
  const list = (): User[] => {
    const slugs = new Set([...snapshot.profiles.keys(), ...authorIndex(snapshot, audience).distinctKeys()]);
    return [...slugs].flatMap((slug) => userWithSlug(snapshot, slug, audience) ?? []).sort(compareNamed);
  };
  return snapshot.remember(`users ${audience}`, list, bytesOfList);
}

export function findUser(snapshot: Snapshot, ref: UserRef, audience: Audience): User | null {
  if (ref.by === 'number') {
    return allUsers(snapshot, audience).find((user) => user.databaseId === -Math.abs(ref.value)) ?? null;
  }
  if (ref.by === 'slug') return userWithSlug(snapshot, slugify(decodeSlug(ref.value)), audience);
  return ref.value.startsWith(USER_KEY_PREFIX)
    ? userWithSlug(snapshot, ref.value.slice(USER_KEY_PREFIX.length), audience)
    : null;
}

function termWithSlug(snapshot: Snapshot, taxonomy: Taxonomy, slug: string, audience: Audience): Term | null {
  const post = termIndex(snapshot, taxonomy, audience).firstOf(slug);
  return post?.terms.find((term) => term.taxonomy === taxonomy && term.slug === slug) ?? null;
}

export function allTerms(snapshot: Snapshot, taxonomy: Taxonomy, audience: Audience): readonly Term[] {
  const list = (): Term[] =>
    termIndex(snapshot, taxonomy, audience)
      .distinctKeys()
      .flatMap((slug) => termWithSlug(snapshot, taxonomy, slug, audience) ?? [])
      .sort(compareNamed);
  return snapshot.remember(`${taxonomy} list ${audience}`, list, bytesOfList);
}

export function findTerm(
  snapshot: Snapshot,
  taxonomy: Taxonomy,
  ref: TermRef,
  audience: Audience,
): Term | null {
  if (ref.by === 'number') {
    return (
      allTerms(snapshot, taxonomy, audience).find((term) => term.databaseId === -Math.abs(ref.value)) ?? null
    );
  }
  if (ref.by !== 'key') return termWithSlug(snapshot, taxonomy, slugify(decodeSlug(ref.value)), audience);
  const prefix = `${taxonomy}/`;
  return ref.value.startsWith(prefix)
    ? termWithSlug(snapshot, taxonomy, ref.value.slice(prefix.length), audience)
    : null;
}
