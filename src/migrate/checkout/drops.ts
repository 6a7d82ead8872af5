import { emptyMap } from "../../data/access/empty.js";
import { Differ, type Match } from "../../data/deep/differ.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isNone } from "../../data/values/none.js";
import type { Report } from "../steps/step.js";
import { everyValue } from "./census.js";
import { type Digests, mix } from "./digests.js";
import { tally } from "./identity.js";
import { childOf, labelOf, Site, underlay } from "./sites.js";

/** A value that a step dropped on the way back. */
export type Dropped = Report["dropped"][number];

/** The digest of a value and its key, wherever that is. */
export function memberDigest(digests: Digests, key: unknown, value: unknown): number {
  return mix(digests.of(key), digests.of(value));
}

/** The digests of all the members of a document's maps. */
export function membersOf(digests: Digests, document: unknown): Set<number> {
  const members = new Set<number>();
  for (const value of everyValue(document)) {
    const kind = kindOf(value);
    if (kind?.family === "map") kind.each(value, (child, key) => !members.add(memberDigest(digests, key, child)));
  }
  return members;
}

/** How often each member was dropped, by its digest. */
export function countDrops(digests: Digests, dropped: readonly Dropped[]): Map<number, number> {
  return tally(dropped.map(({ location, value }) => memberDigest(digests, location.at(-1), value)));
}

/** The members that the plan made for a checkout, and drops on the way back. Dropping no more of them loses no edit. */
export function madeByPlan(
  digests: Digests,
  dropped: readonly Dropped[],
  stored: unknown,
): [number, number][] | undefined {
  if (dropped.length === 0) return undefined;
  const own = membersOf(digests, stored);
  const made = [...countDrops(digests, dropped)].filter(([member]) => !own.has(member));
  return made.length > 0 ? made : undefined;
}

/**
 * What a version's steps made of `input`, with values that they dropped back in their maps. A location is the one that
 * its step saw, so a later step may have renamed a parent, or removed it for being empty.
 */
export function putBack(input: unknown, result: unknown, dropped: readonly Dropped[]): unknown {
  const differ = new Differ();
  const renames = new Map<Site, Map<unknown, Match["after"]>>();
  const root = new Site();
  for (const { location, value } of dropped) {
    let [site, before, after, depth] = [root, input, result, 0];
    for (; depth < location.length - 1; depth++) {
      let key = location[depth];
      const old = childOf(before, key);
      if (isNone(childOf(after, key))) {
        const found =
          renames.get(site) ?? new Map(differ.children(before, after)?.map((m) => [labelOf(m.before?.key), m.after]));
        renames.set(site, found);
        const renamed = found.get(labelOf(key));
        if (!renamed) break;
        key = renamed.key;
      }
      [site, before, after] = [site.at(key), old, childOf(after, key)];
    }
    const [key, ...below] = location.slice(depth);
    const empty = emptyMap(after);
    const nested = below.reduceRight(
      (inner, step) => kindOf(empty)?.set(empty, kindOf(empty)?.slot(empty, step), inner),
      value,
    );
    if (kindOf(after)?.family === "map") site.fixes.push((draft) => underlay(draft, key, nested));
  }
  return root.apply(result);
}
