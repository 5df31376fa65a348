import { compareExact } from '../../model/text.ts';
import type { Visit } from '../visit.ts';

export interface MetaKeyCount {
  readonly key: string;
  readonly count: number;
}

export async function listPostTypes(visit: Visit): Promise<string[]> {
  const lists = await Promise.all(visit.views.map((view) => view.listTypes(visit.access.audience)));
  return [...new Set(lists.flat())].sort();
}

export async function metaKeysOf(visit: Visit, type: string): Promise<MetaKeyCount[]> {
  const totals = new Map<string, number>();
  for (const view of visit.views) {
    for (const [key, count] of await view.countMetaKeys(type, visit.access.audience)) {
      if (visit.access.canSeeKey({ source: view.kind, type }, key))
        totals.set(key, (totals.get(key) ?? 0) + count);
    }
  }
  return Array.from(totals, ([key, count]) => ({ key, count })).sort((a, b) => compareExact(a.key, b.key));
}
