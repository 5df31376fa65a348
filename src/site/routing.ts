import type { PostRef, SourceKind } from '../model/post.ts';
import type { TermRef } from '../model/term.ts';
import type { RequestContext } from './request-context.ts';

/** The sources that may have what a reference names, in the order to ask them. */
export function sourcesFor(context: RequestContext, ref: PostRef | TermRef): SourceKind[] {
  return candidates(ref).filter((source) => context.viewOf(source) !== undefined);
}

function candidates(ref: PostRef | TermRef): SourceKind[] {
  if (ref.by === 'key' || (ref.by === 'number' && ref.value < 0)) return ['FILE'];
  return ref.by === 'number' ? ['DATABASE', 'FILE'] : ['FILE', 'DATABASE'];
}

export async function findInSources<Found>(
  context: RequestContext,
  ref: PostRef | TermRef | null,
  find: (source: SourceKind) => Promise<Found | null>,
): Promise<Found | null> {
  for (const source of ref ? sourcesFor(context, ref) : []) {
    const found = await find(source);
    if (found) return found;
  }
  return null;
}
