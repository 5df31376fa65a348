import { type JsonValue, textOf } from '../../util/json.ts';
import { compareExact } from '../../util/text.ts';
import { CASTS } from './casts.ts';

export interface Facet {
  readonly value: JsonValue;
  readonly count: number;
}

/**
 * Adds up counts by their value's text. Of `8` and `"8"`, the number stands for both.
 * Null is given as empty text, which finds it in a filter, where null would mean "any value".
 */
export class FacetCounter {
  readonly #facets = new Map<string, { value: JsonValue; count: number }>();

  add(value: JsonValue, count: number): void {
    const text = textOf(value);
    const facet = this.#facets.get(text);
    if (!facet) {
      this.#facets.set(text, { value: value ?? '', count });
      return;
    }
    facet.count += count;
    if (typeof value !== 'string') facet.value = value ?? '';
  }

  /** Counts one post, or `count` alike, once under each distinct value. */
  addPost(values: readonly JsonValue[], count = 1): void {
    const seen = values.length > 1 ? new Set<string>() : null;
    for (const value of values) {
      this.add(value, seen?.has(textOf(value)) ? 0 : count);
      seen?.add(textOf(value));
    }
  }

  list(): Facet[] {
    return [...this.#facets.values()];
  }
}

/** The most frequent first, and then by value. */
export function compareFacets(a: Facet, b: Facet): number {
  const { read, compare } = CASTS.AUTO;
  return (
    b.count - a.count ||
    compare(read(a.value) ?? '', read(b.value) ?? '') ||
    compareExact(textOf(a.value), textOf(b.value))
  );
}
