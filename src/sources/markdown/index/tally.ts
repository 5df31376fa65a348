import type { FilePost } from '../file-post.ts';
import type { Index } from './snapshot.ts';

type LabelsOf = (post: FilePost) => Iterable<string>;

/** How many posts bear each of a few labels. */
export class Tally implements Index {
  readonly counts: ReadonlyMap<string, number>;
  readonly #labelsOf: LabelsOf;

  constructor(labelsOf: LabelsOf, counts: ReadonlyMap<string, number> = new Map()) {
    this.#labelsOf = labelsOf;
    this.counts = counts;
  }

  get bytes(): number {
    return 200 + this.counts.size * 64;
  }

  update(removed: readonly FilePost[], added: readonly FilePost[]): Tally {
    const counts = new Map(this.counts);
    const count = (posts: readonly FilePost[], step: number): void => {
      for (const post of posts) {
        for (const label of this.#labelsOf(post)) {
          const total = (counts.get(label) ?? 0) + step;
          if (total === 0) counts.delete(label);
          else counts.set(label, total);
        }
      }
    };
    count(removed, -1);
    count(added, 1);
    return new Tally(this.#labelsOf, counts);
  }
}
