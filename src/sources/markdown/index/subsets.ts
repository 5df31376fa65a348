import { LRUCache } from 'lru-cache';
import type { Position } from '../../../model/query/order.ts';
import type { FilePost } from '../file-post.ts';
import type { KeyIndex } from './key-index.ts';

/** Every edit updates every one. */
const SUBSET_COUNT = 32;
const SUBSET_BYTES = 32 * 2 ** 20;
const WASTE_BYTES = 2 ** 20;

type Subset = KeyIndex<Position>;

/** Ordered lists of the posts that common filters find. Kept apart, so that they never push out a full index. */
export class Subsets {
  readonly #lists = new LRUCache<string, Subset>({
    max: SUBSET_COUNT,
    maxSize: SUBSET_BYTES,
    sizeCalculation: (list, name) => list.bytes + 20 * name.length,
  });
  /** For each list that is not there, how many steps it would have saved. All versions share it. */
  readonly #waste: LRUCache<string, number>;

  constructor(
    waste = new LRUCache<string, number>({
      maxSize: WASTE_BYTES,
      sizeCalculation: (_, name) => 100 + 2 * name.length,
    }),
  ) {
    this.#waste = waste;
  }

  get bytes(): number {
    return this.#lists.calculatedSize;
  }

  /** Builds the list only when doing without has taken as many steps as building does. */
  get(name: string, stepsToBuild: number, build: () => Subset): Subset | undefined {
    const known = this.#lists.get(name);
    if (known || (this.#waste.get(name) ?? 0) <= stepsToBuild) return known;
    const list = build();
    this.#waste.delete(name);
    this.#lists.set(name, list);
    return list;
  }

  noteWaste(name: string, steps: number): void {
    this.#waste.set(name, (this.#waste.get(name) ?? 0) + steps);
  }

  update(removed: readonly FilePost[], added: readonly FilePost[]): Subsets {
    const next = new Subsets(this.#waste);
    for (const name of this.#lists.rkeys())
      next.#lists.set(name, this.#lists.peek(name)?.update(removed, added));
    return next;
  }
}
