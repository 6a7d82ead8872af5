import type { Element } from "./containers.js";
import type { Given } from "./generic.js";
import type { Navigator, Path } from "./steps.js";

/**
 * A generic function that has an overload which returns a function is inferred late, after the data has been seen.
 * No call can match this overload.
 */
type InferredLate = <Never extends never>(late: Never, never: Never, ever: Never) => () => Never;

/** A navigator that learns the focus before it from its place in a path. */
type NavigatorAt<T, Rule> = Navigator<Rule> & { readonly "~at"?: T };

/** The signatures of `firstWhere`. */
export interface FirstWhere extends InferredLate {
  <T, Found extends Given<Element<T>, T>>(
    holds: (element: Given<Element<T>, T>) => element is Found,
  ): NavigatorAt<T, ["firstWhere", (element: unknown) => element is Found]>;
  <T, Item = unknown>(
    holds: (element: unknown extends T ? Item : Given<Element<T>, T>) => unknown,
  ): NavigatorAt<T, ["firstWhere", () => unknown]>;
}

/** The signatures of `filterer`. */
export interface Filterer extends InferredLate {
  <T, Found extends Given<Element<T>, T>>(
    holds: (element: Given<Element<T>, T>) => element is Found,
  ): NavigatorAt<T, ["filterer", [(element: unknown) => element is Found]]>;
  <T, Item = unknown>(
    holds: (element: unknown extends T ? Item : Given<Element<T>, T>) => unknown,
  ): NavigatorAt<T, ["filterer", []]>;
  (...path: Path[]): Navigator<["filterer", []]>;
}
