/** At most `count` items, spread over all. The steps are uneven, by the golden ratio, since data often has a period. */
export function sampleOf<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  const width = items.length / count;
  return Array.from({ length: count }, (_, n) => items[Math.floor((n + ((n * 0.618) % 1)) * width)]).filter(
    (item) => item !== undefined,
  );
}

/** How many items pass a test. */
export function countOf<T>(items: readonly T[], test: (item: T) => unknown): number {
  let count = 0;
  for (const item of items) if (test(item)) count++;
  return count;
}

/** Whether more than half of the items pass a test. */
export function most<T>(items: readonly T[], test: (item: T) => unknown): boolean {
  return 2 * countOf(items, test) > items.length;
}

/** Adds an item to the list that a map has under a key. */
export function addToGroup<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
