import { lookupName } from "../../data/access/names.js";
import { Pairing } from "../../data/deep/pairing.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { isVacant } from "../../data/values/none.js";
import { type Digests, mix, textDigest } from "./digests.js";

/** What a receipt knows of an item, to recognise it later. */
export interface Mark {
  readonly id?: number | undefined;
  readonly content: number;
  /** Digests of its visible values that no other item of its sequence had. A string's is odd. */
  traits?: number[];
}

/** How many of an item's values are looked at, and how many of those a receipt keeps. */
const [SEEN, KEPT] = [64, 12];

/** The digest of what a map has under the keys that identify it, or `undefined` if it has none of them. */
export function idOf(digests: Digests, item: unknown, by: readonly string[]): number | undefined {
  const kind = kindOf(item);
  if (kind?.family !== "map") return undefined;
  let id: number | undefined;
  for (const name of by) {
    const value = lookupName(kind, item, name);
    if (!isVacant(value)) id = mix(mix(id ?? 0, textDigest(name)), digests.of(value));
  }
  return id;
}

/** The digest of a map's keys. */
export function shapeOf(digests: Digests, map: unknown): number {
  return digests.of(new Set(kindOf(map)?.keys(map).map(keyText)));
}

/** The nearest leaves of an item that pass a test, each with its key. Booleans and nil say too little to count. */
export function traitsOf(digests: Digests, item: unknown, counts: (digest: number) => boolean): Set<number> {
  const traits = new Set<number>();
  const queue = [item];
  let seen = 0;
  for (const container of queue) {
    const kind = kindOf(container);
    const full = kind?.each(container, (child, key) => {
      if (kindOf(child)) queue.push(child);
      else if (!isVacant(child) && typeof child !== "boolean" && child !== "" && counts(digests.of(child))) {
        const trait = mix(kind.family === "map" ? digests.of(key) : 0, digests.of(child));
        traits.add((trait % 2 ** 39) * 2 + Number(typeof child === "string"));
      }
      return ++seen >= SEEN;
    });
    if (full) break;
  }
  return traits;
}

/** How often each value occurs. */
export function tally<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Of each set, the traits that no other has. */
export function distinctive(all: readonly Set<number>[]): number[][] {
  const counts = tally(all.flatMap((traits) => [...traits]));
  return all.map((traits) => [...traits].filter((trait) => counts.get(trait) === 1).slice(0, KEPT));
}

/** The items of one sequence, as a receipt knows them and as they are after the edit. */
interface Lineup {
  readonly marks: readonly Mark[];
  /** For each mark, a text that marks with the same hidden data share, or `undefined` if it has none. */
  readonly hidden: (index: number) => string | undefined;
  readonly items: readonly unknown[];
  readonly by: readonly string[];
}

/** Pairs equal items, unless the choice among them would decide who gets hidden data. */
function pairEqual(pairing: Pairing<true>, { marks, hidden }: Lineup, contentOf: (index: number) => number): void {
  const groups = new Map<number, [number[], number[]]>();
  for (const i of pairing.left(0)) {
    const content = marks[i]?.content ?? 0;
    if (!groups.get(content)?.[0].push(i)) groups.set(content, [[i], []]);
  }
  for (const j of pairing.left(1)) groups.get(contentOf(j))?.[1].push(j);
  for (const [before, after] of groups.values()) {
    const unmoved = before.length === after.length && (before.length === 1 || before.every((i, n) => i === after[n]));
    if (!unmoved) {
      const kinds = new Set(before.map(hidden));
      if (kinds.size > 1 || (after.length > before.length && !kinds.has(undefined))) continue;
    }
    for (const [n, i] of before.slice(0, after.length).entries()) pairing.join(i, after[n] ?? 0, true);
  }
}

/**
 * Pairs an edited item with the only one that kept any of its distinctive values, if that kept most of them. Half will
 * do if a string is among them and the item is the only one that changed, in its place.
 */
function pairEdited(pairing: Pairing<true>, { marks, items }: Lineup, digests: Digests): void {
  const [before, after] = [pairing.left(0), pairing.left(1)];
  const holders = new Map<number, number[]>();
  for (const j of after) {
    for (const trait of traitsOf(digests, items[j], () => true))
      if (!holders.get(trait)?.push(j)) holders.set(trait, [j]);
  }
  const claims = before.map((i) => {
    const traits = marks[i]?.traits ?? [];
    const kept = traits.filter((trait) => holders.has(trait));
    return { i, traits, kept, claimed: [...new Set(kept.flatMap((trait) => holders.get(trait) ?? []))] };
  });
  const claimants = tally(claims.flatMap(({ claimed }) => claimed));
  for (const { i, traits, kept, claimed } of claims) {
    const [j] = claimed;
    if (j === undefined || claimed.length > 1 || claimants.get(j) !== 1) continue;
    const alone = before.length + after.length === 2 && i === j && kept.some((trait) => trait % 2 === 1);
    if (kept.length * 2 + Number(alone) > traits.length) pairing.join(i, j, true);
  }
}

/**
 * Where each marked item is now, or -1. `rivals` gives, for one that was not found, an item that it may have become.
 * With none, it is no longer in this sequence.
 */
export function recognise(lineup: Lineup, digests: Digests) {
  const { marks, hidden, items, by } = lineup;
  const ids = items.map((item) => idOf(digests, item, by));
  const pairing = new Pairing<true>(marks.length, items.length);
  pairing.allows = (i, j) => marks[i]?.id === undefined || marks[i].id === ids[j];
  pairing.byLabel(true, (index, side) => (side === 0 ? marks[index]?.id : ids[index]), true);
  if (!pairing.done) pairEqual(pairing, lineup, (j) => digests.of(items[j]));
  if (!pairing.done) pairEdited(pairing, lineup, digests);
  const rivals = new Map<number | undefined, number>();
  for (const j of pairing.left(1).reverse()) if (kindOf(items[j])) rivals.set(ids[j], j).set(undefined, j);
  // Position may place an item that has nothing to lose.
  const { allows } = pairing;
  pairing.allows = (i, j) => hidden(i) === undefined && allows(i, j);
  if (!pairing.done) pairing.byLabel(true, pairing.gaps());
  return { places: pairing.partners[0], rivalOf: (index: number) => rivals.get(marks[index]?.id) };
}
