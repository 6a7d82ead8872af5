import { checkFunction } from "../data/access/arguments.js";
import { inspection } from "../data/kinds/inspection.js";
import { type Descent, tooDeep } from "../data/values/depth.js";
import { link } from "../path/link.js";
import { defineBoth, type Method, type Next, type Run } from "../path/navigator.js";
import { type FlatStep, flatten } from "../path/steps.js";
import type { Callable, Navigator, Path } from "../types/steps.js";
import { MAX_TURNS, recursing, unwinding } from "./turns.js";

/** Links a step whose path is only known once a value arrives. */
function linkLate(linkFor: (value: unknown) => Next, run: Run): Next {
  // The path may turn out to use KEY, and by then the steps before it are linked.
  run.trail ??= [];
  return (value) => {
    if (++run.depth > MAX_TURNS) throw tooDeep();
    // A `finally` would enlarge the stack frame of every level.
    try {
      const result = linkFor(value)(value);
      run.depth--;
      return result;
    } catch (thrown) {
      throw unwinding(thrown, run.depth--);
    }
  };
}

function aroundCyclesOnce(descent: Descent, follow: Next): Next {
  return (value) => {
    // The turns are counted already, and a level may take several.
    descent.depth = 0;
    if (!descent.enter(value)) return false;
    const result = follow(value);
    descent.leave();
    return result;
  };
}

/**
 * A path that refers to itself. The type arguments declare what it goes from and to.
 *
 * @example
 * type Tree = { n: number; kids: Tree[] };
 * const NODES = recursivePath<Tree, Tree>((self) => stayThenContinue("kids", ALL, self));
 * select([NODES, "n"], { n: 1, kids: [{ n: 2, kids: [] }] }); // => [1, 2]
 */
export function recursivePath<From = unknown, To = unknown>(
  build: (self: Navigator) => Path,
): Navigator<["maps", From, To]> {
  checkFunction("recursivePath", build);
  const steps: FlatStep[] = [];
  // The levels of one recursion are linked apart, but end in the same rest of the path.
  const descents = new WeakMap<Next, Descent>();
  const linkSelf = (next: Next, run: Run, method: Method): Next => {
    let linked: Next | undefined;
    const follow = linkLate(() => {
      linked ??= link(steps, method, next, run);
      return linked;
    }, run);
    if (method === "transform" || inspection.inspector === undefined) return follow;
    const descent = descents.get(next) ?? inspection.inspector.newDescent();
    descents.set(next, descent);
    return aroundCyclesOnce(descent, follow);
  };
  const self = defineBoth("recursivePath", linkSelf, undefined, { reach: "depths", template: recursing(steps) });
  steps.push(...flatten(build(self), "recursivePath"));
  return self;
}

/**
 * Follows the path that a function picks for the value.
 *
 * @example
 * select([ALL, choose((row: { main: "a" | "b" }) => row.main)], [{ main: "b", a: 1, b: 2 }]); // => [2]
 */
export function choose<const Chosen extends Path>(
  pick: Callable<[value: unknown], Chosen>,
): Navigator<["either", Chosen[]]> {
  checkFunction("choose", pick);
  return defineBoth(
    "choose",
    (next, run, method) => linkLate((value) => link(flatten(pick(value), "choose"), method, next, run), run),
    [pick],
  );
}
