import { checkFunction } from "../data/access/arguments.js";
import { inspection } from "../data/kinds/inspection.js";
import { type Descent, MAX_DEPTH, tooDeep } from "../data/values/depth.js";
import { link } from "../path/link.js";
import { ANY_DEPTH, defineBoth, type Next, type Run } from "../path/navigator.js";
import { type FlatStep, flatten } from "../path/steps.js";
import type { Callable, Navigator, Path } from "../types/steps.js";

/** A level of data may take two turns, such as one to a map's entry and one to its value. */
const MAX_TURNS = 2 * MAX_DEPTH;

/** Below this many turns, an exhausted stack is the fault of a user's function and not of the data. */
const SUSPECT_TURNS = 100;

function isStackOverflow(thrown: unknown): boolean {
  // No regular expression here: compiling one with the stack nearly full aborts V8.
  return thrown instanceof Error && (thrown.message.includes("call stack size") || thrown.name === "InternalError");
}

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
      throw run.depth-- > SUSPECT_TURNS && isStackOverflow(thrown) ? tooDeep() : thrown;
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
  let steps: readonly FlatStep[] = [];
  // The levels of one recursion are linked apart, but end in the same rest of the path.
  const descents = new WeakMap<Next, Descent>();
  const self = defineBoth(
    "recursivePath",
    (next, run, method) => {
      let linked: Next | undefined;
      const follow = linkLate(() => {
        linked ??= link(steps, method, next, run);
        return linked;
      }, run);
      if (method === "transform" || inspection.inspector === undefined) return follow;
      const descent = descents.get(next) ?? inspection.inspector.newDescent();
      descents.set(next, descent);
      return aroundCyclesOnce(descent, follow);
    },
    undefined,
    ANY_DEPTH,
  );
  steps = flatten(build(self), "recursivePath");
  return Object.assign(self, { body: steps });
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
