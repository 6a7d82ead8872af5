import type { Key } from "./steps.js";

/**
 * One match of `locate`.
 *
 * @example
 * const found: Located<number>[] = locate("a", { a: 1 });
 * found; // => [{ location: ["a"], value: 1 }]
 */
export interface Located<Value> {
  /** The keys from the root. A key of a `Map` or a member of a set can be any value: give those to `keypath`. */
  location: Key[];
  value: Value;
}

/**
 * What `explain` returns. As a string it is `text`.
 *
 * @example
 * const why: Explanation = explain("a", { a: 1 });
 * why.text; // => '"a"  1 in, 1 out\nThe path has 1 match.'
 */
export interface Explanation {
  /** For each step: how many values entered and left it, and for how many of them its key was absent. */
  readonly steps: readonly { step: string; entered: number; left: number; absent: number }[];
  readonly text: string;
}
