import { LRUCache } from 'lru-cache';
import type { Meta } from '../../model/meta.ts';

/** Thousands of posts have the same keys, and share one list of them. */
const shared = new LRUCache<string, Meta['keys']>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: (keys, label) => 100 + 32 * keys.length + 4 * label.length,
});
let latest: Meta['keys'] = [];

export function withSharedKeys({ keys, values }: Meta): Meta {
  if (keys.length !== latest.length || keys.some((key, index) => key !== latest[index])) {
    const label = JSON.stringify(keys);
    latest = shared.get(label) ?? keys;
    shared.set(label, latest);
  }
  return { keys: latest, values };
}
