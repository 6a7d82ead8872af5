import { checkFunction } from "../data/access/arguments.js";
import { mapChildren } from "../data/access/children.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import type { Callable } from "../types/steps.js";

type Fn = Callable<[value: unknown], unknown>;

function walkValues(fn: Fn, parentsFirst: boolean, data: unknown): unknown {
  const descent = new Descent();
  const visit: Visit = (original, key) => {
    let value = parentsFirst ? fn(original) : original;
    const kind = kindOf(value);
    if (kind !== undefined) {
      try {
        descent.enter(value);
        value = mapChildren(kind, value, visit);
        descent.leave();
      } catch (thrown) {
        throw within(thrown, key);
      }
    }
    return parentsFirst ? value : fn(value);
  };
  return surfacing(() => visit(data));
}

/**
 * Replaces every value, parents first, and leaves keys alone. It goes on into what `fn` returns.
 *
 * @example
 * prewalkVals((x) => (x === "a" ? ["b"] : x === "b" ? 1 : x), { a: "a" }); // => { a: [1] }
 */
export function prewalkVals(fn: Fn, data: unknown): unknown {
  checkFunction("prewalkVals", fn);
  return walkValues(fn, true, data);
}

/**
 * Replaces every value, children first, and leaves keys alone.
 *
 * @example
 * postwalkVals((x) => (x === null ? NONE : x), { a: [1, null], b: null }); // => { a: [1] }
 */
export function postwalkVals(fn: Fn, data: unknown): unknown {
  checkFunction("postwalkVals", fn);
  return walkValues(fn, false, data);
}
