import { LRUCache } from 'lru-cache';
import type { Meta } from '../../model/meta.ts';

/** Thousands of posts have the same keys, and share one list of them. */
const shared = new LRUCache<string, Meta['keys']>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: (keys, label) => 100 + 32 * keys.length + 4 * label.length,
});
let latest: Record<'given' | 'shared', Meta['keys']> = { given: [], shared: [] };

export function withSharedKeys({ keys, values }: Meta): Meta {
  if (keys !== latest.given) {
    const label = JSON.stringify(keys);
    latest = { given: keys, shared: shared.get(label) ?? keys };
    shared.set(label, latest.shared);
  }
  return { keys: latest.shared, values };
}
