import { compareExact } from '../../util/text.ts';
import type { RequestContext } from '../request-context.ts';

export interface MetaKeyCount {
  readonly key: string;
  readonly count: number;
}

export async function listPostTypes(context: RequestContext): Promise<string[]> {
  const lists = await Promise.all(context.views.map((view) => view.posts.listTypes()));
  return [...new Set(lists.flat())].sort();
}

export async function metaKeysOf(context: RequestContext, type: string): Promise<MetaKeyCount[]> {
  const totals = new Map<string, number>();
  const { access } = context;
  const filter = {
    types: [type],
    statuses: access.statuses(undefined),
    lockProtected: !access.readsProtected,
  };
  for (const view of context.views) {
    for (const [key, count] of await view.posts.countMetaKeys(filter)) {
      if (access.canSeeKey({ kind: 'post', source: view.traits.kind, type }, key))
        totals.set(key, (totals.get(key) ?? 0) + count);
    }
  }
  return Array.from(totals, ([key, count]) => ({ key, count })).sort((a, b) => compareExact(a.key, b.key));
}
