import { positionsOf } from "../data/align.js";
import { hashOf } from "../data/equals.js";
import { kindOf } from "../data/kinds.js";
import { isNil } from "../data/none.js";
import type { LocationTree } from "../path/location-tree.js";
import { isMatcher } from "./matchers.js";

/** Up to this many items that found no partner by their hash are also tried against every other. */
const MAX_SEARCHED = 100;

/**
 * A number that two items share if they can be paired: it sums their leaves, in any order and without what is ignored.
 * It is `NaN` for an item that holds a matcher.
 */
export function looseHash(value: unknown, ignored: LocationTree | undefined, levels = 6): number {
  if (ignored?.matched || isNil(value) || levels === 0) return 0;
  if (isMatcher(value)) return Number.NaN;
  const kind = kindOf(value);
  if (kind === undefined) return hashOf(value);
  let sum = 0;
  kind.each(value, (child, key) => {
    sum += looseHash(child, ignored?.children.get(key), levels - 1);
  });
  return sum;
}

/**
 * Pairs as many items as can be paired, given their hashes, and gives the positions of those that are left on each side.
 * A matcher may fit several items, so a pair that was made early may have to give way.
 */
export function leftOver(
  actual: readonly number[],
  expected: readonly number[],
  fits: (actual: number, expected: number) => boolean,
): [extra: number[], missing: number[]] {
  const partnerOf = new Map<number, number>();
  const alike = positionsOf(actual);

  /** Equal items have equal hashes, which pairs most of them in linear time. */
  function pairByHash(j: number): boolean {
    const candidates = alike.get(expected[j] ?? 0) ?? [];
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
  const worthSearching = (j: number) => unpaired.length <= MAX_SEARCHED || Number.isNaN(expected[j]);
  const missing = unpaired.filter((j) => !(worthSearching(j) && pairBySearch(j, new Set())));
  return [[...free], missing];
}
