import { emitNoMatch, followPath, hasMatch } from "../compile/primitives.js";
import type { Site } from "../compile/template.js";
import { badArgument, checkFunction } from "../data/access/arguments.js";
import { isEmptyContainer } from "../data/kinds/kinds.js";
import { isNil, isNone, NONE } from "../data/values/none.js";
import { link, linkTest } from "../path/link.js";
import { callWithCollected, define, defineBoth, isNavigator, type Next, noMatch } from "../path/navigator.js";
import { compose } from "../path/prepare.js";
import { type FlatStep, flatten } from "../path/steps.js";
import type { Anything, Said, Unsaid } from "../types/generic.js";
import type { Callable, Navigator, Path } from "../types/steps.js";

type Steps = readonly FlatStep[];

function branching(name: string, args: readonly unknown[], branches: readonly [test: Steps, then: Steps][]) {
  const emit = (site: Site) => {
    const tries = branches.map(([test], i) => {
      const passes = test.length === 0 || hasMatch(site, 2 * i);
      return `if (${passes}) return ${site.call(followPath(site, 2 * i + 1))};`;
    });
    return [...tries, emitNoMatch(site)].join("\n");
  };
  return defineBoth(
    name,
    (next, run, method) =>
      branches.reduceRight((otherwise, [test, then]): Next => {
        const follow = link(then, method, next, run);
        if (test.length === 0) return follow;
        const passes = linkTest(test, run);
        return (value) => (passes(value) ? follow(value) : otherwise(value));
      }, noMatch(method)),
    args,
    { template: { id: `branches ${branches.length}`, paths: branches.flat(), emit } },
  );
}

/**
 * Follows `then` if `test` has a match, and `otherwise` if not. Without `otherwise` that is no match.
 *
 * @example
 * select([ALL, ifPath(["admin", Boolean], "name", "id")], [{ id: 1, name: "Ann", admin: true }, { id: 2, name: "Bo", admin: false }]); // => ["Ann", 2]
 */
export function ifPath<const Then extends Path, const Otherwise extends Path = Path | Unsaid>(
  test: Path,
  then: Then,
  otherwise?: Otherwise,
): Navigator<["either", [Then, Said<Otherwise, Navigator<["stop"]>>]]> {
  const branches: [Steps, Steps][] = [[flatten(test, "ifPath"), flatten(then, "ifPath")]];
  if (otherwise === undefined) return branching("ifPath", [test, then], branches);
  return branching("ifPath", [test, then, otherwise], [...branches, [[], flatten(otherwise, "ifPath")]]);
}

/**
 * Follows the path of the first `[test, path]` pair whose test has a match.
 *
 * @example
 * select(condPath([must("a"), "a"], [STAY, "b"]), { b: 2 } as { a?: number; b: number }); // => [2]
 */
export function condPath<const Branches extends readonly (readonly [test: Path, then: Path])[]>(
  ...branches: Branches
): Navigator<["either", Branches[number][1][]]> {
  const pairs = branches.map((branch): [Steps, Steps] => {
    if (!Array.isArray(branch) || branch.length !== 2) throw badArgument("condPath", "[test, path] pairs", branch);
    return [flatten(branch[0], "condPath"), flatten(branch[1], "condPath")];
  });
  return branching("condPath", branches, pairs);
}

function leavesTheValue(step: FlatStep): boolean {
  return typeof step !== "function" && !(isNavigator(step) && /^(?:STAY|pred|terminal)/.test(step.name));
}

function inTurn(name: string, args: readonly unknown[], paths: readonly unknown[]): Navigator<never> {
  const branches = paths.map((path) => flatten(path, name));
  // A branch that goes inside a removed value would bring a part of it back.
  const goesInside = branches.map((steps) => steps.some(leavesTheValue));
  const emit = (site: Site) => {
    const follows = goesInside.map((inside, i) => {
      if (!site.writing) return `if (${site.call(followPath(site, i))}) return true;`;
      const write = `result = ${site.call(followPath(site, i), "result")};`;
      return inside ? `if (result !== NONE || value === NONE) ${write}` : write;
    });
    return `
      let result = ${site.writing ? "value" : "false"};
      ${follows.join("\n")}
      return result;`;
  };
  return defineBoth(
    name,
    (next, run, method) => {
      const follows = branches.map((steps) => link(steps, method, next, run));
      // A loop, where `some` or `reduce` would take two more stack frames for each level of a recursion.
      return (value) => {
        let result = value;
        for (let i = 0; i < follows.length; i++) {
          if (isNone(result) && !isNone(value) && goesInside[i]) continue;
          result = follows[i]?.(method === "select" ? value : result);
          if (method === "select" && result) return true;
        }
        return method === "select" ? false : result;
      };
    },
    args,
    { rows: branches, template: { id: `in turn ${goesInside}`, paths: branches, emit } },
  );
}

/** As `multiPath`, for more paths than a call can take. */
export function eachOf(paths: readonly unknown[]): Navigator<never> {
  return inTurn("multiPath", paths, paths);
}

/**
 * Follows each path in turn. In a transform, each one sees what those before it wrote.
 *
 * @example
 * transform(multiPath("a", "b"), (n) => n + 1, { a: 1, b: 2, c: 3 }); // => { a: 2, b: 3, c: 3 }
 */
export function multiPath<const Paths extends readonly Path[]>(...paths: Paths): Navigator<["each", Paths]> {
  return eachOf(paths);
}

/**
 * The value itself, and then a path's matches in it.
 *
 * @example
 * select(stayThenContinue(ALL), [1, 2]); // => [[1, 2], 1, 2]
 */
export function stayThenContinue<const Steps extends readonly Path[]>(
  ...path: Steps
): Navigator<["each", [[], Steps]]> {
  return inTurn("stayThenContinue", path, [[], path]);
}

/**
 * A path's matches in the value, and then the value itself.
 *
 * @example
 * select(continueThenStay(ALL), [1, 2]); // => [1, 2, [1, 2]]
 */
export function continueThenStay<const Steps extends readonly Path[]>(
  ...path: Steps
): Navigator<["each", [Steps, []]]> {
  return inTurn("continueThenStay", path, [path, []]);
}

function compacting(path: Path): Navigator<never> {
  const steps = flatten(path, "compact");
  return define({
    name: "compact",
    args: [path],
    select: (next, run) => link(steps, "select", next, run),
    transform(next, run) {
      const follow = link(steps, "transform", next, run);
      return (value) => {
        const result = follow(value);
        return isNil(result) || result === "" || isEmptyContainer(result) ? NONE : result;
      };
    },
  });
}

/**
 * Follows the steps, and on the way back removes each container that one of them leaves empty.
 *
 * @example
 * setval(["a", compact("b", "c")], NONE, { a: { b: { c: 1 } }, d: 2 }); // => { d: 2 }
 */
export function compact<const Steps extends readonly Path[]>(...path: Steps): Navigator<["compact", Steps]> {
  return compose("compact", path, path.map(compacting));
}

function ending(name: string, argument: unknown, fn: (...args: unknown[]) => unknown): Navigator<never> {
  return define({
    name,
    args: [argument],
    select: () => noMatch("select"),
    transform: (_, run) => callWithCollected(fn, run),
  });
}

/**
 * Ends a branch of `multiTransform`, replacing the value with `fn(value, ...collected)`. It selects nothing.
 *
 * @example
 * multiTransform(["n", terminal((n: number) => n + 1)], { n: 1 }); // => { n: 2 }
 */
export function terminal<Result>(
  fn: Callable<[value: unknown, ...collected: unknown[]], Result>,
): Navigator<["terminal", Result]> {
  checkFunction("terminal", fn);
  return ending("terminal", fn, fn);
}

/**
 * Ends a branch of `multiTransform`, replacing the value with this one. It selects nothing.
 *
 * @example
 * multiTransform(["n", terminalVal(0)], { n: 1 }); // => { n: 0 }
 */
export function terminalVal<Value extends Anything>(value: Value): Navigator<["terminal", Value]> {
  return ending("terminalVal", value, () => value);
}
