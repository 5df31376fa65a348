import { decodeSlug, slugify } from '../model/slug.ts';
import type { Audience, TermDirectory, UserDirectory } from '../model/source.ts';
import type { Term, TermRef } from '../model/term.ts';
import type { User } from '../model/user.ts';
import { getOrSet } from '../util/get-or-set.ts';
import { compareNamed } from '../util/text.ts';
import { byAuthor, byTerm, type IndexPlan, indexOf } from './indexes.ts';
import type { Snapshot } from './snapshot.ts';

/** What a source knows of users besides their posts. */
export interface Profiles {
  readonly slugs: readonly string[];
  complete(slug: string, author: User | null): User | null;
}

/** Users and terms exist because posts name them. Those that only hidden posts name are hidden too. */
class Directory<Item extends User | Term> {
  readonly #snapshot: Snapshot;
  readonly #plan: IndexPlan;
  /** The row is the first that names the slug. */
  readonly #itemOf: (slug: string, row: number | undefined) => Item | null;
  readonly #otherSlugs: readonly string[];
  #all: readonly Item[] | undefined;

  constructor(
    snapshot: Snapshot,
    plan: IndexPlan,
    itemOf: (slug: string, row: number | undefined) => Item | null,
    otherSlugs: readonly string[] = [],
  ) {
    this.#snapshot = snapshot;
    this.#plan = plan;
    this.#itemOf = itemOf;
    this.#otherSlugs = otherSlugs;
  }

  all(): readonly Item[] {
    if (this.#all) return this.#all;
    const index = indexOf(this.#snapshot, this.#plan);
    const slugs = new Set(this.#otherSlugs);
    for (let rank = 0; rank < index.entries.length; ) {
      const [slug = null] = index.positionOf(index.entries[rank] as number);
      slugs.add(String(slug));
      rank = index.endOf([slug]);
    }
    this.#all = [...slugs].flatMap((slug) => this.#withSlug(slug) ?? []).sort(compareNamed);
    return this.#all;
  }

  /** A key is a prefix, a slash and the slug. */
  find({ by, value }: TermRef): Item | null {
    if (by === 'number') return this.all().find((item) => item.databaseId === value) ?? null;
    if (by !== 'key') return this.#withSlug(slugify(decodeSlug(value)));
    const item = this.#withSlug(value.slice(value.indexOf('/') + 1));
    return item?.key === value ? item : null;
  }

  #withSlug(slug: string): Item | null {
    const index = indexOf(this.#snapshot, this.#plan);
    const { start, end } = index.rangeOf([slug]);
    return this.#itemOf(slug, start < end ? (index.entries[start] as number) >>> 0 : undefined);
  }
}

export function usersIn(snapshot: Snapshot, audience: Audience, profiles?: Profiles): UserDirectory {
  const userOf = (slug: string, row: number | undefined): User | null => {
    const author = row === undefined ? null : snapshot.rows.authorOf(row);
    return profiles ? profiles.complete(slug, author) : author;
  };
  const users = new Directory(snapshot, byAuthor(audience), userOf, profiles?.slugs);
  return {
    find: async (refs) => refs.map((ref) => users.find(ref)),
    list: async (after, limit) =>
      users
        .all()
        .filter((user) => !after || compareNamed(user, after) > 0)
        .slice(0, limit),
  };
}

export function termsIn(snapshot: Snapshot, audience: Audience): TermDirectory {
  const directories = new Map<string, Directory<Term>>();
  const directoryOf = (taxonomy: string): Directory<Term> => {
    const termOf = (slug: string, row: number | undefined): Term | null =>
      (row === undefined ? [] : snapshot.rows.termsOf(row)).find(
        (term) => term.taxonomy === taxonomy && term.slug === slug,
      ) ?? null;
    return getOrSet(directories, taxonomy, () => new Directory(snapshot, byTerm(taxonomy, audience), termOf));
  };
  return {
    find: async (taxonomy, refs) => refs.map((ref) => directoryOf(taxonomy).find(ref)),
    list: async (taxonomy) => directoryOf(taxonomy).all(),
    count: async (taxonomy, slugs) => {
      const index = indexOf(snapshot, byTerm(taxonomy, 'public'));
      return slugs.map((slug) => index.endOf([slug]) - index.startOf([slug]));
    },
  };
}
