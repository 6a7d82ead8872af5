import { isMatching, P } from "ts-pattern";
import { toPlain } from "../data/convert.js";
import { equals } from "../data/equals.js";
import { surfacing } from "../data/fault.js";
import { plainView } from "../data/plain-view.js";
import { link } from "../path/link.js";
import { defineBoth } from "../path/navigator.js";
import type { Navigator } from "../types/steps.js";

/** A pattern as a test of any data. ts-pattern would take a `Date` in it for an object with no fields, which all fit. */
export function patternTest(pattern: unknown): (value: unknown) => boolean {
  const byEquality = (leaf: unknown) =>
    typeof leaf === "object" && leaf !== null ? P.when((value) => equals(value, leaf)) : leaf;
  // Cast: whatever is plain data or a matcher is a pattern.
  const fits = isMatching(surfacing(() => toPlain("matching", pattern, byEquality)) as P.Pattern<unknown>);
  return (value) => fits(plainView(value));
}

/**
 * The value if it fits a ts-pattern pattern. The pattern sees every map as an object, keyword keys too, and every
 * sequence as an array. Only what the pattern asks for is read.
 *
 * @example
 * type Event = { type: "click"; x: number } | { type: "key"; code: string };
 * const events: Event[] = [{ type: "click", x: 1 }, { type: "key", code: "a" }];
 * select([ALL, matching({ type: "click" }), "x"], events); // => [1]
 */
export function matching<const Pattern extends P.Pattern<unknown>>(pattern: Pattern): Navigator<["matching", Pattern]>;
export function matching(pattern: P.Pattern<unknown>): Navigator {
  const fits = patternTest(pattern);
  return defineBoth("matching", (next, run, method) => link([fits], method, next, run), [pattern]);
}
