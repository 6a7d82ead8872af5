import { badArgument, checkFunction } from "../data/access/arguments.js";
import { emptySequence, emptySet, emptyStack } from "../data/access/empty.js";
import { equals } from "../data/deep/equals.js";
import { isRegExp } from "../data/values/leaves.js";
import { detour } from "../data/values/location.js";
import { isNil, NONE } from "../data/values/none.js";
import { isReduced, type Reduced, unreduced } from "../data/values/reduced.js";
import { linkInner, linkSelectAll } from "../path/link.js";
import { callWithCollected, defineBoth, type Next, type Run } from "../path/navigator.js";
import { regexStep } from "../path/regex.js";
import { flatten } from "../path/steps.js";
import { linkVisiting, visitor } from "../path/visiting.js";
import type { Callable, Navigator, Path } from "../types/steps.js";

/** A navigator that goes to a computed value, which then takes the original's place. */
function computed(name: string, args: readonly unknown[] | undefined, linkView: (run: Run) => Next): Navigator<never> {
  return defineBoth(
    name,
    (next, run, method) => {
      const compute = linkView(run);
      const hosted = (host: unknown, value: unknown) => {
        run.host = host;
        return compute(value);
      };
      return linkVisiting(name, (value, visit, _, host) => visit(hosted(host, value)), method, next, run);
    },
    args,
  );
}

/**
 * What a function makes of the value. In a transform, the result replaces the original.
 *
 * @example
 * select([ALL, view((text: string) => text.length)], ["a", "bcd"]); // => [1, 3]
 */
export function view<From, To>(fn: (value: From) => To): Navigator<["view", From, To]>;
export function view(fn: Next): Navigator {
  checkFunction("view", fn);
  return computed("view", [fn], () => fn);
}

/**
 * The value as `parse` reads it. What replaces that goes back through `unparse`.
 *
 * @example
 * transform(parser(Number, String), (n) => n + 1, "41"); // => "42"
 */
export function parser<From, To>(
  parse: (value: From) => To,
  unparse: (parsed: NoInfer<To>) => unknown,
): Navigator<["maps", From, To]>;
export function parser(parse: Next, unparse: Next): Navigator {
  checkFunction("parser", parse);
  checkFunction("parser", unparse);
  return visitor({
    name: "parser",
    args: [parse, unparse],
    select: (value, visit, name) => visit(parse(value), detour(name)),
    transform(value, visit, name) {
      const before = parse(value);
      const after = visit(before, detour(name));
      if (after === NONE) return NONE;
      // What was parsed may have been edited in place, which only a fresh copy can show.
      const unchanged = Object.is(after, before) && (typeof after !== "object" || equals(after, parse(value)));
      return unchanged ? value : unparse(after);
    },
  });
}

/**
 * The value as `transform(path, fn, value)` gives it.
 *
 * @example
 * select([transformed(ALL, (n: number) => n * 2), LAST], [1, 2]); // => [4]
 */
export function transformed<const Steps extends Path, Result>(
  path: Steps,
  fn: Callable<[value: unknown, ...collected: unknown[]], Result>,
): Navigator<["transformed", [Steps], Result]> {
  checkFunction("transformed", fn);
  const steps = flatten(path, "transformed");
  return computed("transformed", [path, fn], (run) =>
    linkInner(steps, "transform", (inner) => callWithCollected(fn, inner), run),
  );
}

/**
 * A path's matches reduced to one value, starting from the first. With no match it is `undefined`.
 *
 * @example
 * select(traversed(ALL, (a: number, b: number) => a + b), [1, 2, 3]); // => [6]
 */
export function traversed<Result>(
  path: Path,
  fn: Callable<[total: unknown, value: unknown], Result | Reduced<Result>>,
): Navigator<["view", unknown, Result | undefined]> {
  checkFunction("traversed", fn);
  const steps = flatten(path, "traversed");
  return computed("traversed", [path, fn], (run) => {
    const selectAll = linkSelectAll(steps, run);
    return (value) => {
      const matches = selectAll(value);
      let total = matches[0];
      for (let i = 1; i < matches.length && !isReduced(total); i++) total = fn(total, matches[i]);
      return unreduced(total);
    };
  });
}

/**
 * Each match of a regular expression within a string. A bare `RegExp` in a path means the same.
 *
 * @example
 * transform(regexNav(/\d+/), (digits) => `#${digits}`, "1 and 22"); // => "#1 and #22"
 */
export function regexNav(regex: RegExp): Navigator<["text"]> {
  if (!isRegExp(regex)) throw badArgument("regexNav", "a RegExp", regex);
  return regexStep(regex);
}

function inPlaceOfNil(name: string, args: readonly unknown[] | undefined, make: (host: unknown) => unknown) {
  return computed(name, args, (run) => (value) => (isNil(value) ? make(run.host) : value));
}

/**
 * The value, or this one in place of nil.
 *
 * @example
 * transform(["hits", nilToVal(0)], (n) => n + 1, {} as { hits?: number }); // => { hits: 1 }
 */
export function nilToVal<Value>(fallback: Value): Navigator<["default", Value]> {
  return inPlaceOfNil("nilToVal", [fallback], () => fallback);
}

/**
 * The value, or in place of nil an empty array. Inside persistent data it is a `List`.
 *
 * @example
 * select(NIL_TO_VECTOR, null); // => [[]]
 */
export const NIL_TO_VECTOR: Navigator<["orEmpty", unknown[]]> = /* @__PURE__ */ inPlaceOfNil(
  "NIL_TO_VECTOR",
  undefined,
  emptySequence,
);

/**
 * The value, or in place of nil an empty set. Inside persistent data it is Immutable's.
 *
 * @example
 * setval([NIL_TO_SET, NONE_ELEM], 1, null); // => new Set([1])
 */
export const NIL_TO_SET: Navigator<["orEmpty", Set<unknown>]> = /* @__PURE__ */ inPlaceOfNil(
  "NIL_TO_SET",
  undefined,
  emptySet,
);

/**
 * The value, or in place of nil an empty array. Inside persistent data it is a `Stack`.
 *
 * @example
 * select(["a", NIL_TO_LIST], OrderedMap()); // => [Stack()]
 */
export const NIL_TO_LIST: Navigator<["orEmpty", unknown[]]> = /* @__PURE__ */ inPlaceOfNil(
  "NIL_TO_LIST",
  undefined,
  emptyStack,
);
