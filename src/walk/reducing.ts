import { checkFunction } from "../data/access/arguments.js";
import { eachEntry } from "../data/access/entries.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { isDetour } from "../data/values/location.js";
import { isReduced, type Reduced, unreduced } from "../data/values/reduced.js";

type Reducer<Total> = (total: Total, value: unknown) => Total | Reduced<Total>;

function reduceWalk(name: string, parentsFirst: boolean, fn: Reducer<unknown>, initial: unknown, data: unknown) {
  checkFunction(name, fn);
  const descent = new Descent();
  let total = initial;
  const add = (value: unknown) => {
    total = fn(total, value);
    return isReduced(total);
  };
  const visit: Visit = (value, key) => {
    const kind = kindOf(value);
    if (kind === undefined) return add(value);
    if (parentsFirst && add(value)) return true;
    try {
      if (!isDetour(key)) descent.enter(value);
      if (kind.family === "map" ? eachEntry(name, kind, value, visit) : kind.each(value, visit)) return true;
      if (!isDetour(key)) descent.leave();
    } catch (thrown) {
      throw within(thrown, key);
    }
    return !parentsFirst && add(value);
  };
  surfacing(() => visit(data));
  return unreduced(total);
}

/**
 * Reduces all that `prewalk` would visit, in its order. `reduced` ends it early.
 *
 * @example
 * prewalkReduce((seen: unknown[], x) => [...seen, x], [], { a: 1 }); // => [{ a: 1 }, ["a", 1], "a", 1]
 */
export function prewalkReduce<Total>(fn: Reducer<Total>, initial: Total, data: unknown): Total;
export function prewalkReduce(fn: Reducer<unknown>, initial: unknown, data: unknown): unknown {
  return reduceWalk("prewalkReduce", true, fn, initial, data);
}

/**
 * Reduces all that `postwalk` would visit, in its order. `reduced` ends it early.
 *
 * @example
 * postwalkReduce((sum, x) => (typeof x === "number" ? sum + x : sum), 0, [1, { a: 2 }]); // => 3
 */
export function postwalkReduce<Total>(fn: Reducer<Total>, initial: Total, data: unknown): Total;
export function postwalkReduce(fn: Reducer<unknown>, initial: unknown, data: unknown): unknown {
  return reduceWalk("postwalkReduce", false, fn, initial, data);
}
