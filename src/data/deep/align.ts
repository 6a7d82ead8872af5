import { same } from "../values/none.js";
import { hashOf } from "./equals.js";

/** Two positions that belong together. A side that is `undefined` has no such item. */
export type Pair = readonly [before: number | undefined, after: number | undefined];

type Anchor = readonly [before: number, after: number];

/** The shortest script is searched for up to this many insertions and removals, at a cost of their number squared. */
const MAX_EDITS = 300;

/** Myers's algorithm: the longest common subsequence, or `undefined` if too much differs. */
function shortestScript(a: readonly number[], b: readonly number[]): Anchor[] | undefined {
  // For each number of edits, how far along `a` each diagonal gets.
  const rounds: Map<number, number>[] = [];
  const startOf = (edits: number, diagonal: number): [x: number, from: number] => {
    if (edits === 0) return [0, 0];
    const removed = (rounds[edits - 1]?.get(diagonal - 1) ?? -2) + 1;
    const inserted = rounds[edits - 1]?.get(diagonal + 1) ?? -1;
    return inserted >= removed ? [inserted, diagonal + 1] : [removed, diagonal - 1];
  };
  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    const reach = new Map<number, number>();
    rounds.push(reach);
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let [x] = startOf(edits, diagonal);
      while (x < a.length && a[x] === b[x - diagonal]) x++;
      reach.set(diagonal, x);
    }
    let diagonal = a.length - b.length;
    if ((reach.get(diagonal) ?? -1) < a.length) continue;
    const anchors: Anchor[] = [];
    for (let round = edits; round >= 0; round--) {
      const [start, from] = startOf(round, diagonal);
      for (let x = (rounds[round]?.get(diagonal) ?? 0) - 1; x >= start; x--) anchors.push([x, x - diagonal]);
      diagonal = from;
    }
    return anchors.reverse();
  }
  return undefined;
}

/** Where each id stands, from last to first, so that `pop` gives the earliest. */
function positionsOf(ids: readonly number[]): Map<number, number[]> {
  const positions = new Map<number, number[]>();
  for (let index = ids.length - 1; index >= 0; index--) {
    const id = ids[index] ?? 0;
    if (!positions.get(id)?.push(index)) positions.set(id, [index]);
  }
  return positions;
}

/** Of pairs that rise on the first side, the most that also rise on the second, in n log n. */
export function mostInOrder(candidates: readonly Anchor[]): Anchor[] {
  type Chain = { anchor: Anchor; previous: Chain | undefined };
  const tails: Chain[] = [];
  for (const anchor of candidates) {
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((tails[middle]?.anchor[1] ?? 0) < anchor[1]) low = middle + 1;
      else high = middle;
    }
    tails[low] = { anchor, previous: tails[low - 1] };
  }
  const anchors: Anchor[] = [];
  for (let chain = tails.at(-1); chain; chain = chain.previous) anchors.push(chain.anchor);
  return anchors.reverse();
}

/** A long common subsequence. Where much differs, it pairs the nth copies of each id, and keeps those in order. */
export function commonSubsequence(a: readonly number[], b: readonly number[]): Anchor[] {
  const shortest = shortestScript(a, b);
  if (shortest) return shortest;
  const positions = positionsOf(b);
  const copies = a.map((id, index): Anchor => [index, positions.get(id)?.pop() ?? -1]);
  return mostInOrder(copies.filter(([, position]) => position >= 0));
}

/** Fills the stretches between anchors: their items pair up in order, and the rest are removed or inserted. */
function pairsThrough(anchors: readonly Anchor[], lengthBefore: number, lengthAfter: number): Pair[] {
  const pairs: Pair[] = [];
  let i = 0;
  let j = 0;
  for (const [x, y] of [...anchors, [lengthBefore, lengthAfter]] as const) {
    while (i < x || j < y) pairs.push([i < x ? i++ : undefined, j < y ? j++ : undefined]);
    if (i < lengthBefore) pairs.push([i++, j++]);
  }
  return pairs;
}

/** Numbers that equal items share. An item that both sides hold is known by its identity, and is never read. */
function identify(before: readonly unknown[], after: readonly unknown[]): [number[], number[]] {
  const isObject = (item: unknown) => typeof item === "object" && item !== null;
  const inBefore = new Set<unknown>(before.filter(isObject));
  const shared = new Map(after.filter((item) => inBefore.has(item)).map((item, index) => [item, 2 ** 32 + index]));
  const idOf = (item: unknown) => shared.get(item) ?? hashOf(item, 6);
  return [before.map(idOf), after.map(idOf)];
}

function alignDiffering(before: readonly unknown[], after: readonly unknown[]): Pair[] {
  const inPlace = pairsThrough([], before.length, after.length);
  if (before.length === 0 || after.length === 0 || inPlace.length === 1) return inPlace;
  const [a, b] = identify(before, after);
  const shifted = pairsThrough(commonSubsequence(a, b), a.length, b.length);
  const cost = (pairs: Pair[]) => pairs.filter(([i, j]) => i === undefined || j === undefined || a[i] !== b[j]).length;
  return cost(shifted) < cost(inPlace) ? shifted : inPlace;
}

/**
 * Pairs the items of two sequences so that few differ, in near-linear time. Identical items at either end are left
 * out. Paired items may still differ, so the caller compares them.
 */
export function alignItems(before: readonly unknown[], after: readonly unknown[], identical = same): Pair[] {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && identical(before[head], after[head])) head++;
  let tail = 0;
  while (tail < shortest - head && identical(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  const pairs = alignDiffering(before.slice(head, before.length - tail), after.slice(head, after.length - tail));
  return pairs.map(([i, j]) => [i === undefined ? i : i + head, j === undefined ? j : j + head]);
}
