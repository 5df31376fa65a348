import { compareExact } from '../../util/text.ts';
import type { RequestContext } from '../request-context.ts';

export interface MetaKeyCount {
  readonly key: string;
  readonly count: number;
}

export async function listPostTypes(context: RequestContext): Promise<string[]> {
  const lists = await Promise.all(context.views.map((view) => view.listTypes(context.access.audience)));
  return [...new Set(lists.flat())].sort();
}

export async function metaKeysOf(context: RequestContext, type: string): Promise<MetaKeyCount[]> {
  const totals = new Map<string, number>();
  for (const view of context.views) {
    for (const [key, count] of await view.countMetaKeys(type, context.access.audience)) {
      if (context.access.canSeeKey({ source: view.kind, type }, key))
        totals.set(key, (totals.get(key) ?? 0) + count);
    }
  }
  return Array.from(totals, ([key, count]) => ({ key, count })).sort((a, b) => compareExact(a.key, b.key));
}
