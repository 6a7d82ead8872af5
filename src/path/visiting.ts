import { BY_METHODS } from "../compile/primitives.js";
import { badArgument, checkFunction } from "../data/access/arguments.js";
import type { Visit } from "../data/kinds/kind.js";
import { within } from "../data/values/fault.js";
import { detour } from "../data/values/location.js";
import type { Navigator, NavigatorMethods } from "../types/steps.js";
import { type Definition, define, type Link, type Method, type Next, type Run } from "./navigator.js";

/** Hands a value's parts to `visit`. `host` is the nearest container around the value. */
export type VisitingMethod = (value: unknown, visit: Visit, name: string, host: unknown) => unknown;

/** A navigator written as two plain methods, which leave locations, hosts and stopping to the engine. */
interface Visitor extends Pick<Definition, "name" | "args" | "template" | "reach"> {
  readonly select: VisitingMethod;
  readonly transform: VisitingMethod;
}

/** Links one plain method. */
export function linkVisiting(name: string, visitParts: VisitingMethod, method: Method, next: Next, run: Run): Next {
  const { trail } = run;
  const selecting = method === "select";
  // A link is never re-entered, because recursion links each level afresh. So it can keep these between calls.
  let parent: unknown;
  let stopped = false;

  const visit: Visit = (child, key) => {
    if (stopped) return true;
    const segment = key === undefined && !Object.is(child, parent) ? detour(name) : key;
    // No helper and no `finally`: 1,000 levels of a recursion have no room on the stack for either.
    if (segment !== undefined) trail?.push(segment);
    try {
      const result = next(child);
      if (segment !== undefined) trail?.pop();
      if (selecting && result === true) stopped = true;
      return result;
    } catch (thrown) {
      if (segment !== undefined) trail?.pop();
      throw within(thrown, segment);
    }
  };

  return (value) => {
    const { host } = run;
    parent = value;
    stopped = false;
    if (typeof value === "object" && value !== null) run.host = value;
    const result = visitParts(value, visit, name, host);
    run.host = host;
    return selecting ? stopped : result;
  };
}

/** Makes a built-in navigator from two plain methods. */
export function visitor(methods: Visitor): Navigator<never> {
  const linkOf =
    (method: Method): Link =>
    (next, run) =>
      linkVisiting(methods.name, methods[method], method, next, run);
  const { template = BY_METHODS } = methods;
  return define({
    reach: "parts",
    ...methods,
    template,
    methods,
    select: linkOf("select"),
    transform: linkOf("transform"),
  });
}

/**
 * Makes a navigator of your own. `select` calls `next` with each part of the value. `transform` returns the value
 * with each part replaced by what `next` gives for it, which may be `NONE`. Pass a part's key to `next` as well, and
 * errors and `locate` can say where it is. The type arguments declare what the navigator goes from and to.
 *
 * @example
 * const TIME = navigator<Date, number>({
 *   name: "TIME",
 *   select: (date, next) => next(date.getTime()),
 *   transform(date, next) {
 *     const time = next(date.getTime());
 *     return time === NONE ? NONE : time === date.getTime() ? date : new Date(time);
 *   },
 * });
 * select(["at", TIME], { at: new Date(5) }); // => [5]
 */
export function navigator<From = unknown, To = unknown>(
  methods: NavigatorMethods<From, To>,
): Navigator<["maps", From, To]>;
export function navigator(methods: NavigatorMethods<unknown, unknown>): Navigator {
  if (typeof methods?.name !== "string") throw badArgument("navigator", "a name", methods?.name);
  checkFunction(`The select method of ${methods.name}`, methods.select);
  checkFunction(`The transform method of ${methods.name}`, methods.transform);
  return visitor({
    name: methods.name,
    select: (value, visit) => methods.select(value, (part, key) => visit(part, key) === true),
    transform: (value, visit) => methods.transform(value, visit),
  });
}
