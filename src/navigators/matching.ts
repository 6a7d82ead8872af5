import type { P } from "ts-pattern";
import type { Navigator } from "../types/steps.js";
import { named } from "./filters.js";
import { patternTest } from "./pattern-test.js";

/**
 * The value if it fits a ts-pattern pattern. The pattern sees every map as an object, keyword keys too, and every
 * sequence as an array. A date fits an equal date.
 *
 * @example
 * type Event = { type: "click"; x: number } | { type: "key"; code: string };
 * const events: Event[] = [{ type: "click", x: 1 }, { type: "key", code: "a" }];
 * select([ALL, matching({ type: "click" }), "x"], events); // => [1]
 */
export function matching<const Pattern extends P.Pattern<unknown>>(pattern: Pattern): Navigator<["matching", Pattern]>;
export function matching(pattern: P.Pattern<unknown>): Navigator {
  return named("matching", pattern, patternTest(pattern));
}
