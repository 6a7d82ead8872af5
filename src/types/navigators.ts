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

/** The element, or where nothing is known of it, what the arguments say. */
type ElementOr<T, Item> = unknown extends T ? Item : [Element<T>] extends [never] ? Item : Given<Element<T>, T>;

/** The signatures of `upsert`. */
export interface Upsert extends InferredLate {
  <T, Item = unknown>(
    holds: (element: ElementOr<T, Item>) => unknown,
    initial: ElementOr<T, Item>,
  ): NavigatorAt<T, ["upsert", ElementOr<T, Item>]>;
}

/** Keys of this type, of which any may be missing. */
export interface SomeOf<K> {
  readonly "~some": K;
}

/** The keys in a collection. Only a tuple is sure to have them all. */
export type ListedKeys<Keys> = Keys extends readonly [] | readonly [unknown, ...unknown[]]
  ? Keys[number]
  : SomeOf<Keys extends Iterable<infer K> ? K : never>;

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
