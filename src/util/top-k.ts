/** The first `count` of what sorting would give, without sorting it all. */
export function topK<Item>(
  items: Iterable<Item>,
  count: number,
  compare: (a: Item, b: Item) => number,
): Item[] {
  const kept: Item[] = [];
  let cutOff: Item | undefined;
  for (const item of items) {
    if (cutOff !== undefined && compare(item, cutOff) >= 0) continue;
    if (kept.push(item) > 2 * count + 32) {
      kept.sort(compare).length = count;
      cutOff = kept.at(-1);
    }
  }
  return kept.sort(compare).slice(0, count);
}
