import { type Digests, mix } from "../receipt/digests.js";
import type { Body } from "../receipt/format.js";
import type { Drop } from "../steps/step.js";
import { tally } from "./identity.js";

// The way back drops some values, and most of those the plan would make again. But `add("at", Date.now)` would not, and
// its value must not pass for an edit. So a receipt counts such members, and only a further one is the client's.

/** The digest of a value and its key, wherever that is. */
export function memberDigest(digests: Digests, key: unknown, value: unknown): number {
  return mix(digests.of(key), digests.of(value));
}

/** How often each member was dropped. */
export function countDrops(digests: Digests, dropped: readonly Drop[]): Map<number, number> {
  return tally(dropped.map(({ location, value }) => memberDigest(digests, location.at(-1), value)));
}

/** Gives a test of whether a member that the way back drops of an edited view is still the one that the plan made. */
export function madeTest(digests: Digests, dropped: readonly Drop[], made: Body["made"]) {
  const [counts, madeCounts] = [countDrops(digests, made ? dropped : []), new Map(made)];
  return (key: unknown, value: unknown): boolean => {
    const member = memberDigest(digests, key, value);
    return (madeCounts.get(member) ?? -1) >= (counts.get(member) ?? 0);
  };
}
