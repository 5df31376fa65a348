import type { Taxonomy, Term, TermRef } from '../model/term.ts';
import { compareNamed } from '../util/text.ts';
import { decodeNamedCursor, type ForwardArgs, namedPage, type Page, pageSize } from './paging.ts';
import type { Batch, RequestContext } from './request-context.ts';
import { findInSources } from './routing.ts';

const findTerms: Record<Taxonomy, Batch<TermRef, Term | null>> = {
  category: (view, refs, access) => view.findTerms('category', refs, access.audience),
  tag: (view, refs, access) => view.findTerms('tag', refs, access.audience),
};

const countTerms: Record<Taxonomy, Batch<string, number>> = {
  category: (view, slugs) => view.countTerms('category', slugs),
  tag: (view, slugs) => view.countTerms('tag', slugs),
};

export function findTerm(
  context: RequestContext,
  taxonomy: Taxonomy,
  ref: TermRef | null,
): Promise<Term | null> {
  return findInSources(context, ref, (source) => context.load(source, findTerms[taxonomy], ref as TermRef));
}

export async function countTerm(context: RequestContext, term: Term): Promise<number> {
  const counts = await Promise.all(
    context.views.map((view) => context.load(view.kind, countTerms[term.taxonomy], term.slug)),
  );
  return counts.reduce((total, count) => total + count, 0);
}

export async function allTerms(context: RequestContext, taxonomy: Taxonomy): Promise<readonly Term[]> {
  const lists = await Promise.all(
    context.views.map((view) => view.listTerms(taxonomy, context.access.audience)),
  );
  if (lists.length === 1) return lists[0] ?? [];
  // A slug is one term, whichever sources use it. The first source names it.
  return [
    ...new Map(
      lists
        .flat()
        .reverse()
        .map((term) => [term.slug, term]),
    ).values(),
  ].sort(compareNamed);
}

/** A post's own terms are in the order typed, so the cursor's term is looked for before its name is compared. */
export function pageTerms(terms: readonly Term[], args: ForwardArgs): Page<Term> {
  const size = pageSize('first', args.first);
  const after = decodeNamedCursor(args.after);
  if (!after) return namedPage(terms, size, false);
  const found = terms.findIndex((term) => term.databaseId === after.databaseId);
  const rest = found === -1 ? terms.filter((term) => compareNamed(term, after) > 0) : terms.slice(found + 1);
  return namedPage(rest, size, rest.length < terms.length);
}
