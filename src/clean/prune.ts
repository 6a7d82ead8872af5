import { badArgument, checkArray, checkOptions } from "../data/arguments.js";
import { Descent } from "../data/depth.js";
import { surfacing, within } from "../data/fault.js";
import type { Visit } from "../data/kind.js";
import { isEmptyContainer, kindOf } from "../data/kinds.js";
import { isNil, NONE } from "../data/none.js";
import type { LocationTree } from "../path/location-tree.js";
import type { Pruned } from "../types/clean.js";
import type { Callable, Path } from "../types/steps.js";
import { scopeOf } from "./scope.js";

type Test = Callable<[value: unknown], unknown>;

/** What `prune` can drop: a kind of empty value, or whatever passes a test. */
export type Droppable = "nil" | "empty-string" | "empty" | Test;

function testFor(droppable: Droppable): Test {
  if (typeof droppable === "function") return droppable;
  if (droppable === "nil") return isNil;
  if (droppable === "empty-string") return (value) => value === "";
  if (droppable === "empty") return isEmptyContainer;
  throw badArgument("prune", '"nil", "empty-string", "empty" or a function to drop', droppable);
}

function pruneData(data: unknown, drops: Test, exempt: LocationTree | undefined): unknown {
  const descent = new Descent();
  let here = exempt;

  const visit: Visit = (value, key) => {
    const outer = here;
    const inner = outer?.children.get(key);
    if (inner?.matched) return value;
    const kind = kindOf(value);
    if (kind === undefined) return drops(value) ? NONE : value;
    try {
      here = inner;
      descent.enter(value);
      const pruned = kind.map(value, visit);
      descent.leave();
      here = outer;
      return drops(pruned) ? NONE : pruned;
    } catch (thrown) {
      throw within(thrown, key);
    }
  };

  return exempt?.matched ? data : (kindOf(data)?.map(data, visit) ?? data);
}

/**
 * Removes what `drop` lists, from the bottom up. By default that is nil. `false`, `0` and the root always stay, unless a
 * function of yours drops the first two. Matches of the paths in `except` are left whole.
 *
 * @example
 * prune({ drop: ["nil", "empty"] })({ a: null, b: { c: [null] }, n: 0 }); // => { n: 0 }
 */
export function prune<
  const Drop extends readonly Droppable[] = ["nil"],
  const Except extends readonly Path[] = [],
>(options?: {
  readonly drop?: Drop;
  readonly except?: Except;
}): <Data>(data: Data) => Pruned<Data, Drop[number], Except>;
export function prune(options: { drop?: readonly Droppable[]; except?: readonly Path[] } = {}) {
  checkOptions("prune", options, ["drop", "except"]);
  const { drop = ["nil"], except } = options;
  checkArray("prune", "an array of what to drop", drop);
  const [first = () => false, ...others] = drop.map(testFor);
  const drops = others.reduce((a, b) => (value) => a(value) || b(value), first);
  const exemptIn = scopeOf("The except of prune", except);
  return (data: unknown) => surfacing(() => pruneData(data, drops, exemptIn(data)));
}
