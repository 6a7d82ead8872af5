import { brandError, WendError } from "../data/values/errors.js";
import type { AnyPlan } from "../migrate/plan/plan.js";
import type { Path } from "../types/steps.js";
import {
  checkChangesOnly,
  checkCovers,
  checkEqualData,
  checkLawful,
  checkRoundTrips,
  checkSelects,
  checkSharesStructure,
  type EqualDataOptions,
} from "./checks.js";

/** It has no `actual` or `expected`, because a runner would print those whole. */
function failIf(failure: string | undefined, assertion: (...args: never[]) => void): void {
  if (failure === undefined) return;
  const error = new WendError(failure);
  brandError(error, "AssertionError");
  // Where the engine can, the stack starts in the user's test.
  Reflect.get(Error, "captureStackTrace")?.(error, assertion);
  throw error;
}

/**
 * Asserts that two values hold the same data, as `equals` sees it, but with instances compared by value. `expected`
 * may hold asymmetric matchers.
 *
 * @example
 * assertEqualData({ ids: List([5]) }, { ids: [5] }); // => undefined
 * assertEqualData({ a: null }, {}); // throws AssertionError: The data differs in 1 place
 */
export function assertEqualData(actual: unknown, expected: unknown, options?: EqualDataOptions): void {
  failIf(checkEqualData(actual, expected, options), assertEqualData);
}

/**
 * Asserts that a path selects these values, in this order. A failure also shows what `explain` says.
 *
 * @example
 * assertSelects({ ids: [1, 2] }, ["ids", ALL], [1, 2]); // => undefined
 */
export function assertSelects(data: unknown, path: Path, expected: Iterable<unknown>): void {
  failIf(checkSelects(data, path, expected), assertSelects);
}

/**
 * Asserts that nothing differs outside the paths, not even a container's kind.
 *
 * @example
 * assertChangesOnly({ id: 1, name: "Ann" }, { id: 1, name: " Ann " }, ["name"]); // => undefined
 */
export function assertChangesOnly(after: unknown, before: unknown, ...paths: Path[]): void {
  failIf(checkChangesOnly(after, before, ...paths), assertChangesOnly);
}

/**
 * Asserts that each container that did not change is the same object as before.
 *
 * @example
 * assertSharesStructure({ a: [1], n: 2 }, { a: [1], n: 1 }); // throws AssertionError: Data that did not change was copied in 1 place
 */
export function assertSharesStructure(after: unknown, before: unknown): void {
  failIf(checkSharesStructure(after, before), assertSharesStructure);
}

/**
 * Asserts that migrating each document up and then down gives it back.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("a", "b")] }] });
 * assertRoundTrips(plan, [{ a: 1 }, {}]); // => undefined
 */
export function assertRoundTrips(plan: AnyPlan, documents: Iterable<unknown>): void {
  failIf(checkRoundTrips(plan, documents), assertRoundTrips);
}

/**
 * Asserts that each step of a plan finds something to do in at least one document. One that never does may be misspelt.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("mial", "email")] }] });
 * assertCovers(plan, [{ mail: "a@b.c" }]); // throws AssertionError: 1 of 1 step never matched
 */
export function assertCovers(plan: AnyPlan, documents: Iterable<unknown>): void {
  failIf(checkCovers(plan, documents), assertCovers);
}

/**
 * Asserts two laws on each sample: the path selects the values that it transforms, and a transform with the identity
 * function returns the sample itself.
 *
 * @example
 * assertLawful([ALL, "id"], [[], [{ id: 1 }]]); // => undefined
 */
export function assertLawful(path: Path, samples: Iterable<unknown>): void {
  failIf(checkLawful(path, samples), assertLawful);
}
