import { badArgument } from "../data/access/arguments.js";
import { wrongReplacement } from "../data/access/describe.js";
import { collision, putAll } from "../data/access/entries.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { isNil, NONE } from "../data/values/none.js";
import type { Merged, Overrides } from "../types/helpers.js";

/** Decides the parts of a merge in which `mergeDeep` and `defaults` differ. */
interface MergePolicy {
  readonly name: string;
  /** The key in `map` that one of the other map's keys stands for. */
  keyIn(map: unknown, key: unknown): unknown;
  /** The value to keep where the two are not both maps. `mine` is `NONE` if it is absent. */
  choose(mine: unknown, theirs: unknown, host: unknown): unknown;
}

/** Merges one map into another at every depth. */
export function mergeMaps(first: unknown, second: unknown, policy: MergePolicy): unknown {
  const descent = new Descent();

  function merge(mine: unknown, theirs: unknown, at: unknown, host: unknown): unknown {
    const kind = kindOf(mine);
    const theirKind = kindOf(theirs);
    if (kind?.family !== "map" || theirKind?.family !== "map") return policy.choose(mine, theirs, host);
    try {
      descent.enter(theirs);
      const sources = new Map<unknown, unknown>();
      const slots: unknown[] = [];
      const values: unknown[] = [];
      for (const key of theirKind.keys(theirs)) {
        const slot = kind.slot(mine, policy.keyIn(mine, key));
        if (slot === NONE) throw wrongReplacement(policy.name, `a key that ${kind.label} can hold`, key);
        if (sources.has(slot)) throw collision(sources.get(slot), key, slot);
        sources.set(slot, key);
        const before = kind.get(mine, slot);
        const after = merge(before, theirKind.get(theirs, key), slot, mine);
        if (Object.is(after, before)) continue;
        slots.push(slot);
        values.push(after);
      }
      descent.leave();
      return putAll(kind, mine, slots, values);
    } catch (thrown) {
      throw within(thrown, at);
    }
  }

  return surfacing(() => merge(first, second, undefined, undefined));
}

const LATER_WINS: MergePolicy = {
  name: "mergeDeep",
  keyIn: (_, key) => key,
  choose: (mine, theirs) => (theirs === undefined && mine !== NONE ? mine : theirs),
};

/**
 * Merges maps at every depth, into the kind of the first. Where two values are not both maps, the later one wins.
 * `undefined` replaces nothing, since types cannot tell it from an absent key. Nil arguments are skipped.
 *
 * @example
 * mergeDeep({ a: { x: 1, tags: [1] } }, { a: { y: 2, tags: [2] } }); // => { a: { x: 1, tags: [2], y: 2 } }
 */
export function mergeDeep<First extends object>(first: First, ...others: NoInfer<Overrides<First>>[]): First;
export function mergeDeep<Maps extends unknown[]>(...maps: Maps): Merged<Maps>;
export function mergeDeep(...maps: unknown[]): unknown {
  return maps.reduce((merged, map, index) => {
    if (isNil(map)) return merged;
    if (kindOf(map)?.family !== "map") throw badArgument("mergeDeep", `a map as argument ${index + 1}`, map);
    return mergeMaps(merged, map, LATER_WINS);
  }, undefined);
}
