import { hashOf } from "../data/equals.js";

/**
 * Pairs as many items as can be paired, in any order, and gives the positions of those that are left on each side.
 * A matcher may fit several items, so a pair that was made early may have to give way.
 */
export function leftOver(
  actual: readonly unknown[],
  expected: readonly unknown[],
  fits: (actual: number, expected: number) => boolean,
): [extra: number[], missing: number[]] {
  const partnerOf = new Map<number, number>();
  const alike = new Map<number, number[]>();
  for (let i = actual.length - 1; i >= 0; i--) {
    const hash = hashOf(actual[i]);
    if (!alike.get(hash)?.push(i)) alike.set(hash, [i]);
  }

  /** Equal items have equal hashes, which pairs most of them in linear time. */
  function pairByHash(j: number): boolean {
    const candidates = alike.get(hashOf(expected[j])) ?? [];
    const index = candidates.findLastIndex((i) => fits(i, j));
    for (const i of index < 0 ? [] : candidates.splice(index, 1)) partnerOf.set(i, j);
    return index >= 0;
  }

  const free = new Set<number>();

  function pairBySearch(j: number, tried: Set<number>): boolean {
    for (const i of free) {
      if (!fits(i, j)) continue;
      free.delete(i);
      partnerOf.set(i, j);
      return true;
    }
    for (const [i, partner] of free.size > 0 ? partnerOf : []) {
      if (tried.has(i) || !fits(i, j)) continue;
      tried.add(i);
      if (!pairBySearch(partner, tried)) continue;
      partnerOf.set(i, j);
      return true;
    }
    return false;
  }

  const unpaired = [...expected.keys()].filter((j) => !pairByHash(j));
  for (const i of actual.keys()) if (!partnerOf.has(i)) free.add(i);
  const missing = unpaired.filter((j) => !pairBySearch(j, new Set()));
  return [[...free], missing];
}
