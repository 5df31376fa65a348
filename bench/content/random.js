/** @param {number} seed */
export function seededRandom(seed) {
  let count = seed;
  /** From 0 up to 1: a counter, scrambled by multiplying and shifting. */
  const fraction = () => {
    count = (count + 0x9e3779b9) | 0;
    let bits = Math.imul(count ^ (count >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  /** @type {(limit: number) => number} */
  const below = (limit) => Math.floor(fraction() * limit);
  /** @type {<Item>(items: readonly Item[]) => Item} */
  const pick = (items) => items[below(items.length)];
  return { fraction, below, pick };
}
