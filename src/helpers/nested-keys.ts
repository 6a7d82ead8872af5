import { TRANSFORM } from "../compile/emit.js";
import { badArgument, checkFunction } from "../data/access/arguments.js";
import { lookupIn } from "../data/access/keys.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { ORDERED_MAP, PERSISTENT_MAP, type PersistentMap } from "../data/kinds/maps.js";
import { ownValue } from "../data/kinds/objects.js";
import { PathError } from "../data/values/errors.js";
import { surface, surfacing } from "../data/values/fault.js";
import { emptiesLike } from "../data/values/immutable.js";
import { isNil, NONE, removal } from "../data/values/none.js";
import { keypath } from "../navigators/keys.js";
import { typed } from "../path/data-last.js";
import { type Callback, latestCodeOf, NO_STEPS, rewriteMatches } from "../path/execute.js";
import { isNavigator } from "../path/navigator.js";
import { isKeyStep } from "../path/steps.js";
import type { AssocIn, DissocIn, Fnil, GetIn, UpdateIn } from "../types/helpers.js";

function itemsOf(caller: string, keys: unknown): readonly unknown[] {
  const kind = kindOf(keys);
  if (!isSequenceKind(kind)) throw badArgument(caller, "an array of keys", keys);
  return surfacing(() => kind.values(keys));
}

function checkKey(caller: string, key: unknown, index: number): void {
  if (key !== undefined && typeof key !== "function" && !isNavigator(key)) return;
  const found = key === undefined ? "undefined" : "a step that only select and transform take";
  throw new PathError(`${caller} needs keys, but keys[${index}] is ${found}`, []);
}

/**
 * Whether an object is ordinary, or inherits from one that is, in which case its own properties are read just the same.
 * V8 answers this several times faster than `Object.getPrototypeOf`.
 */
function isMadeByObject(object: object): boolean {
  try {
    return object.constructor === Object;
  } catch {
    // A strict proxy throws when asked for a name that it lacks.
    return false;
  }
}

/** Immutable's `Map`, once `child` has met one. `instanceof` stays fast however many shapes the program has. */
let mapClass: (new () => PersistentMap) | undefined;

/** As `lookup`, which for the two commonest containers would spend most of its time on finding their kind. */
function child(value: unknown, key: unknown): unknown {
  if (typeof value !== "object" || value === null) return NONE;
  if (mapClass !== undefined && value instanceof mapClass) return value.get(key, NONE);
  if (typeof key === "string" && isMadeByObject(value)) return ownValue(value, key);
  const kind = kindOf(value);
  if (kind === PERSISTENT_MAP || kind === ORDERED_MAP) mapClass ??= Object(emptiesLike(value).map).constructor;
  return lookupIn(kind, value, key);
}

function find(caller: string, data: unknown, keys: unknown): unknown {
  const items = Array.isArray(keys) ? keys : itemsOf(caller, keys);
  let value = data;
  try {
    for (let index = 0; index < items.length; index++) {
      const key = items[index];
      if (typeof key !== "string") checkKey(caller, key, index);
      value = child(value, key);
    }
  } catch (thrown) {
    throw surface(thrown);
  }
  return value;
}

/** Keys that are all steps are a path as they are, whose code is found without a copy. */
function pathOf(caller: string, keys: unknown): unknown {
  const items = Array.isArray(keys) ? keys : itemsOf(caller, keys);
  let allSteps = true;
  for (let index = 0; index < items.length; index++) {
    if (typeof items[index] === "string" || isKeyStep(items[index])) continue;
    checkKey(caller, items[index], index);
    allSteps = false;
  }
  return allSteps ? items : keypath(...items);
}

function rewriteAt(caller: string, data: unknown, keys: unknown, fn: Callback): unknown {
  const latest = latestCodeOf(keys, TRANSFORM);
  if (!latest) return rewriteMatches(pathOf(caller, keys), fn, data);
  try {
    return latest(data, undefined, fn, NO_STEPS);
  } catch (thrown) {
    throw surface(thrown);
  }
}

function withArguments(fn: Callback, args: readonly unknown[]): Callback {
  return (value) => fn(value, ...args);
}

/**
 * The value under nested keys, or `notFound` if one of them is absent.
 *
 * @example
 * getIn({ a: [{ b: 1 }] }, ["a", 0, "b"]); // => 1
 * getIn({ a: [{ b: 1 }] }, ["a", 5, "b"], "none"); // => "none"
 */
export const getIn: GetIn = /* @__PURE__ */ typed((data, keys, notFound) => {
  const value = find("getIn", data, keys);
  return value === NONE ? notFound : value;
});

/**
 * Whether all the nested keys are there, whatever their value.
 *
 * @example
 * hasIn({ a: { b: undefined } }, ["a", "b"]); // => true
 */
export function hasIn(data: unknown, keys: Iterable<unknown>): boolean {
  return find("hasIn", data, keys) !== NONE;
}

/**
 * The data with a value under nested keys. Missing parents are created.
 *
 * @example
 * assocIn({ geo: null }, ["geo", "lat"], 5); // => { geo: { lat: 5 } }
 */
export const assocIn: AssocIn = /* @__PURE__ */ typed((data, keys, value) =>
  rewriteAt("assocIn", data, keys, () => value),
);

/**
 * The data with the value under nested keys replaced by `fn(value, ...args)`.
 *
 * @example
 * updateIn({ a: { n: 1 } }, ["a", "n"], (n, extra) => n + extra, 10); // => { a: { n: 11 } }
 */
export const updateIn: UpdateIn = /* @__PURE__ */ typed((data, keys, fn: Callback, ...args: unknown[]) => {
  checkFunction("updateIn", fn);
  return rewriteAt("updateIn", data, keys, args.length === 0 ? fn : withArguments(fn, args));
});

/**
 * The data without the last of the nested keys. A container that this empties stays.
 *
 * @example
 * dissocIn({ a: { b: 1 } }, ["a", "b"]); // => { a: {} }
 */
export const dissocIn: DissocIn = /* @__PURE__ */ typed((data, keys) => rewriteAt("dissocIn", data, keys, removal));

/**
 * A function that calls `fn` with these defaults in place of leading arguments that are nil.
 *
 * @example
 * updateIn({}, ["f", "c"], fnil((n) => n + 1, 0)); // => { f: { c: 1 } }
 */
export const fnil: Fnil = /* @__PURE__ */ typed((fn: (...args: unknown[]) => unknown, ...defaults: unknown[]) => {
  checkFunction("fnil", fn);
  return (...args: unknown[]) =>
    fn(...defaults.map((fallback, i) => (isNil(args[i]) ? fallback : args[i])), ...args.slice(defaults.length));
});
