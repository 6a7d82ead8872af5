import { checkFunction } from "../data/arguments.js";
import { MAX_DEPTH, tooDeep } from "../data/depth.js";
import { link } from "../path/link.js";
import { defineBoth, type Next, type Run } from "../path/navigator.js";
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
  const self = defineBoth("recursivePath", (next, run, method) => {
    let linked: Next | undefined;
    return linkLate(() => {
      linked ??= link(steps, method, next, run);
      return linked;
    }, run);
  });
  steps = flatten(build(self), "recursivePath");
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
