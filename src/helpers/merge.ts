import { badArgument, checkOptions } from "../data/access/arguments.js";
import { wrongReplacement } from "../data/access/describe.js";
import { collision, putAll } from "../data/access/entries.js";
import { type DifferOfList, differsBy, type ItemIdKeys, positionsById } from "../data/deep/item-ids.js";
import type { Kind } from "../data/kinds/kind.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { isObject } from "../data/values/leaves.js";
import { isNil, NONE, sameItems } from "../data/values/none.js";
import type { Lengthened, Merged, Overrides } from "../types/helpers.js";

/** Merges the values at one key. */
type MergeValues = (mine: unknown, theirs: unknown, key: unknown, host: unknown) => unknown;

/** Decides the parts of a merge in which its callers differ. */
interface MergePolicy {
  readonly name: string;
  /** The key in `map` that one of the other map's keys stands for. */
  keyIn(map: unknown, key: unknown): unknown;
  /** The value to keep where the two are not both maps. `mine` is `NONE` if it is absent. */
  choose(mine: unknown, theirs: unknown, host: unknown, key: unknown, merge: MergeValues): unknown;
}

/** Merges one map into another at every depth. */
export function mergeMaps(first: unknown, second: unknown, policy: MergePolicy): unknown {
  const descent = new Descent();

  function merge(mine: unknown, theirs: unknown, at: unknown, host: unknown): unknown {
    const kind = kindOf(mine);
    const theirKind = kindOf(theirs);
    if (kind?.family !== "map" || theirKind?.family !== "map") return policy.choose(mine, theirs, host, at, merge);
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

const laterWins = (mine: unknown, theirs: unknown) => (theirs === undefined && mine !== NONE ? mine : theirs);

function mergeAll(
  name: string,
  maps: readonly unknown[],
  before: number,
  chooser: (argument: number) => MergePolicy["choose"],
) {
  return maps.reduce((merged, map, index) => {
    if (isNil(map)) return merged;
    const argument = before + index + 1;
    if (kindOf(map)?.family !== "map") throw badArgument(name, `a map as argument ${argument}`, map);
    return mergeMaps(merged, map, { name, keyIn: (_, key) => key, choose: chooser(argument) });
  }, undefined);
}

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
  return mergeAll("mergeDeep", maps, 0, () => laterWins);
}

/** Chooses as `mergeDeep` does, but of two lists it merges the items that share an id, and appends the others. */
function joiningLists(differOfList: DifferOfList, argument: number): MergePolicy["choose"] {
  const earlier = argument === 3 ? "argument 2" : `the merge of arguments 2 to ${argument - 1}`;
  // A fault is located in the map that has it, and an item has another index in each.
  let faultIsMine = false;

  function join(kind: Kind, list: unknown, others: readonly unknown[], listKey: unknown, merge: MergeValues): unknown {
    const items = [...kind.values(list)];
    const differ = differOfList(listKey);
    faultIsMine = true;
    const mine = differ && positionsById(differ, items, `${earlier} of mergeDeepWith`);
    faultIsMine = false;
    const partners = new Map<number, number | undefined>();
    if (differ)
      for (const [id, j] of positionsById(differ, others, `argument ${argument} of mergeDeepWith`))
        partners.set(j, mine?.get(id));
    for (const [j, other] of others.entries()) {
      const i = partners.get(j);
      try {
        if (i === undefined) items.push(other);
        else items[i] = merge(items[i], other, undefined, list);
      } catch (thrown) {
        throw within(thrown, faultIsMine ? i : j);
      }
    }
    return sameItems(items, kind.values(list)) ? list : kind.build(list, items, []);
  }

  return (mine, theirs, _, key, merge) => {
    const [kind, theirKind] = [kindOf(mine), kindOf(theirs)];
    if (!isSequenceKind(kind) || !isSequenceKind(theirKind)) return laterWins(mine, theirs);
    try {
      return join(kind, mine, theirKind.values(theirs), key, merge);
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
}

interface MergeOptions {
  /**
   * What becomes of two lists at one key. `"append"` joins them. `{ identifyBy }` merges the items that share an id, and
   * appends the others. It takes a key, several keys, or a table of them by the list's own key.
   */
  readonly lists: "append" | { readonly identifyBy: ItemIdKeys };
}

/**
 * As `mergeDeep`, but where both maps have a list, the two are joined. A repeated id in either is a `PathError`.
 *
 * @example
 * mergeDeepWith({ lists: "append" }, { tags: ["a"] }, { tags: ["b"] }); // => { tags: ["a", "b"] }
 * mergeDeepWith({ lists: { identifyBy: "id" } }, { rows: [{ id: 1, n: 1 }] }, { rows: [{ id: 2, n: 2 }, { id: 1, n: 5 }] }); // => { rows: [{ id: 1, n: 5 }, { id: 2, n: 2 }] }
 */
export function mergeDeepWith<First extends object>(
  options: MergeOptions,
  first: First,
  ...others: NoInfer<Overrides<First>>[]
): Lengthened<First>;
export function mergeDeepWith<Maps extends unknown[]>(
  options: MergeOptions & { readonly lists: "append" },
  ...maps: Maps
): Merged<Maps, "append">;
export function mergeDeepWith<Maps extends unknown[]>(options: MergeOptions, ...maps: Maps): Merged<Maps, "by id">;
export function mergeDeepWith(options: MergeOptions, ...maps: unknown[]): unknown {
  checkOptions("mergeDeepWith", options, ["lists"]);
  const { lists } = options;
  if (lists !== "append" && !isObject(lists))
    throw badArgument("mergeDeepWith", '"append" or { identifyBy } for lists', lists);
  if (lists !== "append") checkOptions("The lists of mergeDeepWith", lists, ["identifyBy"]);
  const differs = lists === "append" ? () => undefined : differsBy("mergeDeepWith", lists.identifyBy);
  return mergeAll("mergeDeepWith", maps, 1, (argument) => joiningLists(differs, argument));
}
