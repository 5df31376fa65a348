import type { Term, TermRef } from '../model/term.ts';
import { compareNamed } from '../util/text.ts';
import { decodeNamedCursor, type ForwardArgs, namedPage, type Page, pageSize } from './paging.ts';
import type { Batch, RequestContext } from './request-context.ts';
import { findInSources } from './routing.ts';

interface TermBatches {
  readonly find: Batch<TermRef, Term | null>;
  readonly count: Batch<string, number>;
}

/** Loads join when their batch is the same function. Taxonomies come from the content model, so they are few. */
const BATCHES = new Map<string, TermBatches>();

function batchesOf(taxonomy: string): TermBatches {
  const batches = BATCHES.get(taxonomy) ?? {
    find: ({ terms }, refs) => terms.find(taxonomy, refs),
    count: ({ terms }, slugs) => terms.count(taxonomy, slugs),
  };
  BATCHES.set(taxonomy, batches);
  return batches;
}

export function findTerm(
  context: RequestContext,
  taxonomy: string,
  ref: TermRef | null,
): Promise<Term | null> {
  return findInSources(context, ref, (view, own) => context.load(view, batchesOf(taxonomy).find, own));
}

export async function countTerm(context: RequestContext, { taxonomy, slug }: Term): Promise<number> {
  const counts = await Promise.all(
    context.views.map((view) => context.load(view, batchesOf(taxonomy).count, slug)),
  );
  return counts.reduce((total, count) => total + count, 0);
}

export async function allTerms(context: RequestContext, taxonomy: string): Promise<readonly Term[]> {
  const lists = await Promise.all(context.views.map((view) => view.terms.list(taxonomy)));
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
