import { badArgument, checkArray, checkOptions, isFunction } from "../data/access/arguments.js";
import { isBlank, mapChildren } from "../data/access/children.js";
import type { Kind, Visit } from "../data/kinds/kind.js";
import { hasFixedKeys, kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { NONE } from "../data/values/none.js";
import type { LocationTree } from "../path/location-tree.js";
import type { Element } from "../types/containers.js";
import type { Said, Unsaid } from "../types/generic.js";
import type { Callable, Path } from "../types/steps.js";
import { acceptingRenaming, type KeyStage } from "./one-pass.js";
import { scopeOf } from "./scope.js";
import type { Cleaner } from "./types/outcome.js";

type Test = Callable<[value: unknown], unknown>;

/** What `prune` can drop: a kind of empty value, or whatever passes a test. */
export type Droppable = "nil" | "empty-string" | "empty" | Test;

/** What `prune` can drop by name. */
export const DROPPABLE = ["nil", "empty-string", "empty"] as const;

function pruneData(data: unknown, drop: readonly Droppable[], exempt?: LocationTree, next?: KeyStage): unknown {
  const blanks = { nil: drop.includes("nil"), emptyString: drop.includes("empty-string") };
  const empty = drop.includes("empty");
  const tests = drop.filter((each) => typeof each === "function");
  const dropsByTest = (value: unknown) => tests.some((test) => test(value));
  const tested = tests.length > 0;
  const descent = new Descent();
  let here = exempt;
  let renaming = next;

  function pruneChildren(kind: Kind, container: unknown): unknown {
    if (renaming === undefined || !hasFixedKeys(kind)) {
      return mapChildren(kind, container, visit, tested || here ? undefined : blanks, renaming?.renamer);
    }
    // A removed field comes back as its default, whose keys only a second pass reaches.
    const { stage } = renaming;
    renaming = undefined;
    const pruned = mapChildren(kind, container, visit);
    renaming = next;
    return stage(pruned);
  }

  function pruneObject(value: unknown, key: unknown, inner: LocationTree | undefined): unknown {
    const kind = kindOf(value);
    if (kind === undefined) return tested && dropsByTest(value) ? NONE : value;
    const outer = here;
    try {
      here = inner;
      descent.enter(value);
      const pruned = pruneChildren(kind, value);
      descent.leave();
      here = outer;
      return (empty && kind.size(pruned) === 0) || (tested && dropsByTest(pruned)) ? NONE : pruned;
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  const visit: Visit = (value, key) => {
    const inner = here?.children.get(key);
    if (inner?.matched) return value;
    if (typeof value === "object" && value !== null) return pruneObject(value, key, inner);
    return isBlank(value, blanks) || (tested && dropsByTest(value)) ? NONE : value;
  };

  const kind = kindOf(data);
  return kind === undefined || exempt?.matched ? data : pruneChildren(kind, data);
}

/**
 * Removes what `drop` lists, from the bottom up. By default that is nil. `false`, `0` and the root always stay, unless a
 * function of yours drops the first two. Matches of the paths in `except` are left whole.
 *
 * @example
 * prune({ drop: ["nil", "empty"] })({ a: null, b: { c: [null] }, n: 0 }); // => { n: 0 }
 */
export function prune<
  const Drop extends readonly Droppable[] = readonly Droppable[] | Unsaid,
  const Except extends readonly Path[] = readonly Path[] | Unsaid,
>(options?: {
  readonly drop?: Drop;
  readonly except?: Except;
}): Cleaner<["prune", Element<Said<Drop, ["nil"]>>, Said<Except, []>]>;
export function prune(options: { drop?: readonly Droppable[]; except?: readonly Path[] } = {}): unknown {
  checkOptions("prune", options, ["drop", "except"]);
  const { drop = ["nil"], except } = options;
  checkArray("prune", "an array of what to drop", drop);
  const unknown = drop.findIndex((each) => typeof each !== "function" && !DROPPABLE.includes(each));
  if (unknown >= 0) throw badArgument("prune", '"nil", "empty-string", "empty" or a function to drop', drop[unknown]);
  const drops = [...drop];
  const exemptIn = scopeOf("The except of prune", except);
  if (except?.length || drops.some(isFunction)) {
    return (data: unknown) => surfacing(() => pruneData(data, drops, exemptIn(data)));
  }
  return acceptingRenaming((data, next) => surfacing(() => pruneData(data, drops, undefined, next)));
}
