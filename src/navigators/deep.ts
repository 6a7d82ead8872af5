import { looping } from "../compile/primitives.js";
import { badArgument, checkFunction } from "../data/access/arguments.js";
import { eachChild, mapChildren } from "../data/access/children.js";
import { eachEntry, mapEntries } from "../data/access/entries.js";
import { ARRAY_ITEMS, LIST_ITEMS, OBJECT_VALUES, PERSISTENT_VALUES } from "../data/kinds/fast-paths.js";
import { inspection } from "../data/kinds/inspection.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { sharedState } from "../data/values/brand.js";
import { Descent } from "../data/values/depth.js";
import { within } from "../data/values/fault.js";
import { isRegExp, keyText } from "../data/values/leaves.js";
import { isDetour } from "../data/values/location.js";
import { linkKey } from "../path/general.js";
import { link } from "../path/link.js";
import { ANY_DEPTH, defineBoth, type Method, type Next, type Run } from "../path/navigator.js";
import { flatten } from "../path/steps.js";
import { visitor } from "../path/visiting.js";
import type { Callable, Navigator } from "../types/steps.js";

/** What a descent does at each value. */
interface Plan {
  /** Whether the value goes to `next` in place of being entered. */
  readonly stopsAt?: (value: unknown, isContainer: boolean) => unknown;
  /** Whether a container that is entered goes to `next` too: first when selecting, and last when transforming. */
  readonly containersToo: boolean;
  /** Whether to go through a map's `[key, value]` entries, and not straight to its values. */
  readonly entries: boolean;
}

/** The runs that have linked a step which selects parents first, but transforms children first. */
export const descendingRuns = /* @__PURE__ */ sharedState("descendingRuns", () => new WeakSet<Run>());

/** Links a whole descent as one function, which takes two stack frames for a level where a composed path takes six. */
function linkDescent(name: string, plan: Plan, method: Method, next: Next, run: Run): Next {
  const { trail } = run;
  const selecting = method === "select";
  const inspector = selecting ? inspection.inspector : undefined;
  const descent = inspector?.newDescent() ?? new Descent();
  if (plan.containersToo) descendingRuns.add(run);
  // An instance that is looked into is still a leaf.
  const openLeaves = plan.stopsAt === isLeaf ? inspector : undefined;

  const visit: Visit = (value, key) => {
    const kind = kindOf(value);
    if (kind === undefined && plan.stopsAt === undefined) return selecting ? false : value;
    if (trail && key !== undefined) trail.push(key);
    try {
      if (plan.stopsAt?.(value, kind !== undefined)) return next(value);
      if (kind === undefined) return selecting ? false : value;
      if (selecting && (plan.containersToo || openLeaves?.opens(value)) && next(value)) return true;
      const { host } = run;
      const isLevel = !(plan.entries && isDetour(key));
      if (isLevel && !descent.enter(value)) return false;
      run.host = value;
      let result: unknown;
      if (plan.entries && kind.family === "map")
        result = (selecting ? eachEntry : mapEntries)(name, kind, value, visit);
      else if (!selecting) result = mapChildren(kind, value, visit);
      else result = plan.stopsAt ? kind.each(value, visit) : eachChild(kind, value, undefined, visit);
      run.host = host;
      if (isLevel) descent.leave();
      return !selecting && plan.containersToo ? next(result) : result;
    } catch (thrown) {
      throw within(thrown, key);
    } finally {
      if (trail && key !== undefined) trail.pop();
    }
  };

  return (value) => visit(value);
}

/** Links a descent that goes to every container, and to no leaf. */
export function linkContainers(next: Next, run: Run, method: Method): Next {
  return linkDescent("a descent", { containersToo: true, entries: false }, method, next, run);
}

/** Without a trail to keep, leaves need none of a descent's choices. */
function linkLeaves(next: Next, run: Run, method: Method): Next {
  if (run.trail) return linkDescent("LEAVES", { ...EVERY_VALUE, containersToo: false }, method, next, run);
  const descent = new Descent();
  const visit: Visit = (value, key) => {
    try {
      const kind = kindOf(value);
      if (kind === undefined) return next(value);
      const { host } = run;
      descent.enter(value);
      run.host = value;
      const result = method === "select" ? eachChild(kind, value, next, visit) : mapChildren(kind, value, visit);
      run.host = host;
      descent.leave();
      return result;
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
  return (value) => visit(value);
}

function descending(name: string, args: readonly unknown[] | undefined, plan: Plan): Navigator<never> {
  return defineBoth(name, (next, run, method) => linkDescent(name, plan, method, next, run), args, ANY_DEPTH);
}

function isLeaf(_: unknown, isContainer: boolean): boolean {
  return !isContainer;
}

const EVERY_VALUE: Plan = { stopsAt: isLeaf, containersToo: true, entries: false };

/**
 * Each value that passes a test, at any depth, without looking inside a match. It visits keys and entries too.
 *
 * @example
 * select(walker((x) => typeof x === "number"), { a: [1, { b: 2 }], c: "x" }); // => [1, 2]
 */
export function walker<Found>(holds: (value: unknown) => value is Found): Navigator<["walker", Found]>;
export function walker(holds: Callable<[value: unknown], unknown>): Navigator<["walker", unknown]>;
export function walker(holds: (value: unknown) => unknown): Navigator {
  checkFunction("walker", holds);
  return descending("walker", [holds], { stopsAt: (value) => holds(value), containersToo: false, entries: true });
}

/**
 * Each value of a map, or each element of a sequence or set. A leaf has none.
 *
 * @example
 * select([CHILDREN, CHILDREN], { a: [1, 2], b: { c: 3 }, d: 4 }); // => [1, 2, 3]
 */
export const CHILDREN: Navigator<["children"]> = /* @__PURE__ */ visitor({
  name: "CHILDREN",
  template: /* @__PURE__ */ looping("CHILDREN", [ARRAY_ITEMS, OBJECT_VALUES], [LIST_ITEMS, PERSISTENT_VALUES]),
  select: (value, visit) => kindOf(value)?.each(value, visit),
  transform: (value, visit) => kindOf(value)?.map(value, visit) ?? value,
});

/**
 * The value and every value below it, never keys. It selects parents first, and transforms children first.
 *
 * @example
 * select(DESCENDANTS, { a: [1] }); // => [{ a: [1] }, [1], 1]
 */
export const DESCENDANTS: Navigator<["descendants"]> = /* @__PURE__ */ descending(
  "DESCENDANTS",
  undefined,
  EVERY_VALUE,
);

/**
 * Every value that is not a container, at any depth, never keys.
 *
 * @example
 * transform([LEAVES, (x) => typeof x === "string"], (text) => text.trim(), { a: [" x "], n: 1 }); // => { a: ["x"], n: 1 }
 */
export const LEAVES: Navigator<["leaves"]> = /* @__PURE__ */ defineBoth("LEAVES", linkLeaves, undefined, ANY_DEPTH);

type KeyTest = RegExp | Callable<[key: unknown], unknown>;

function isKeyTest(test: unknown): test is KeyTest {
  return isRegExp(test) || typeof test === "function";
}

/** Goes to the values under the keys that pass a test. What is no map has none. */
function keyTestStep(name: string, test: KeyTest): Navigator<never> {
  // Unlike `test`, `search` keeps no state in a global expression.
  const holds = isRegExp(test) ? (key: unknown) => keyText(key).search(test) >= 0 : test;
  const mapKind = (value: unknown) => (kindOf(value)?.family === "map" ? kindOf(value) : undefined);
  return visitor({
    name,
    args: [test],
    select: (map, visit) => mapKind(map)?.each(map, (value, key) => holds(key) && visit(value, key)),
    transform: (map, visit) => mapKind(map)?.map(map, (value, key) => (holds(key) ? visit(value, key) : value)) ?? map,
  });
}

/**
 * The value under a key, in every container that has it, at any depth. In place of a key it takes a regular
 * expression or a test, which gets each key of each map as text.
 *
 * @example
 * select(deepKey("id"), { id: 1, owner: { id: 2 } }); // => [1, 2]
 * select(deepKey(/token/i), { a: { authToken: "x" } }); // => ["x"]
 */
export function deepKey(test: RegExp | ((key: string) => unknown)): Navigator<["deepKey", string]>;
export function deepKey<const Key>(key: Key): Navigator<["deepKey", Key]>;
export function deepKey(key: unknown): Navigator {
  const tested = isKeyTest(key) && flatten(keyTestStep("deepKey", isRegExp(key) ? key : (each) => key(keyText(each))));
  return defineBoth(
    "deepKey",
    (next, run, method) => {
      const follow = tested ? link(tested, method, next, run) : linkKey(key, true, method, next, run);
      // A set's members are not keys.
      const inMapsAndSequences: Next = (value) =>
        kindOf(value)?.family === "set" ? method === "transform" && value : follow(value);
      return linkContainers(inMapsAndSequences, run, method);
    },
    [key],
    ANY_DEPTH,
  );
}

/**
 * Each value of a map whose key passes a test, or whose key's text matches a regular expression. What is no map has
 * no match.
 *
 * @example
 * select(keysMatching(/^in\d/), { in1: 1, in2: 2, out1: 3 }); // => [1, 2]
 */
export function keysMatching(test: RegExp | ((key: string) => unknown)): Navigator<["someValues"]>;
export function keysMatching(test: (key: never) => unknown): Navigator<["someValues"]>;
export function keysMatching(test: KeyTest): Navigator {
  if (!isKeyTest(test)) throw badArgument("keysMatching", "a RegExp or a function", test);
  return keyTestStep("keysMatching", test);
}
