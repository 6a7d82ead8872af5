import { expect } from "vitest";
import type { Path } from "../types/steps.js";
import {
  checkChangesOnly,
  checkCovers,
  checkEqualData,
  checkRoundTrips,
  checkSelects,
  checkSharesStructure,
  type EqualDataOptions,
} from "./checks.js";
import { snapshotSerializer } from "./serializer.js";

// This loads Vitest's types. `declare module` does not, and nor does a CommonJS test that uses globals.
export type { Matchers } from "vitest";

declare module "vitest" {
  // Its type parameters differ between Vitest's versions. They all have defaults, so leaving them out merges with each.
  interface Matchers {
    /** The data are equal, as `assertEqualData` checks. */
    toEqualData(expected: unknown, options?: EqualDataOptions): void;
    /** The path selects these values. */
    toSelect(path: Path, expected: Iterable<unknown>): void;
    /** Nothing outside the paths differs from `before`. */
    toChangeOnly(before: unknown, ...paths: Path[]): void;
    /** Each container that did not change is the same object as in `before`. */
    toShareStructureWith(before: unknown): void;
    /** The plan gives each document back after going up and down. */
    toRoundTrip(documents: Iterable<unknown>): void;
    /** Each step of the plan matches in some document. */
    toCover(documents: Iterable<unknown>): void;
  }
}

/** Makes a matcher of a check. `held` says what is so when `.not` fails. */
function matcher<Args extends unknown[]>(check: (...args: Args) => string | undefined, held: string) {
  return (...args: Args) => {
    const failure = check(...args);
    return { pass: failure === undefined, message: () => failure ?? held };
  };
}

expect.extend({
  toEqualData: matcher(checkEqualData, "The data was expected to differ, but it is equal."),
  toSelect: matcher(
    checkSelects,
    "The path was expected to select something else, but it selects exactly these values.",
  ),
  toChangeOnly: matcher(checkChangesOnly, "The data was expected to change outside the paths, but it did not."),
  toShareStructureWith: matcher(checkSharesStructure, "A copy was expected, but all that did not change is shared."),
  toRoundTrip: matcher(checkRoundTrips, "The round trip was expected to fail, but every document came back."),
  toCover: matcher(checkCovers, "A step was expected never to match, but each one did."),
});

expect.addSnapshotSerializer(snapshotSerializer);
