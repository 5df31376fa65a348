import type { IdRef } from '../model/ids.ts';
import type { PostRef } from '../model/post.ts';
import type { SourceView } from '../model/source.ts';
import type { TermRef } from '../model/term.ts';
import type { RequestContext } from './request-context.ts';

type Ref = PostRef | TermRef;

/** The sources that may have what a reference names, in the order to ask them. */
export function viewsFor({ views }: RequestContext, { by, value }: Ref): readonly SourceView[] {
  if (by !== 'key' && by !== 'number') return views;
  const derived = views.filter(({ traits }) => traits.ids === 'derived');
  return by === 'key' || Number(value) < 0
    ? derived
    : [...views.filter((view) => !derived.includes(view)), ...derived];
}

/** An unsigned ID gets its sign back for a source whose numbers are negative. */
export function signedFor<Given extends Ref>({ traits }: SourceView, ref: Given): Given | IdRef {
  return traits.ids === 'derived' && ref.by === 'number' && ref.value > 0
    ? { by: 'number', value: -ref.value }
    : ref;
}

export async function findInSources<Given extends Ref, Found>(
  context: RequestContext,
  ref: Given | null,
  find: (view: SourceView, ref: Given | IdRef) => Promise<Found | null>,
): Promise<Found | null> {
  if (!ref) return null;
  for (const view of viewsFor(context, ref)) {
    const found = await find(view, signedFor(view, ref));
    if (found) return found;
  }
  return null;
}
