import { hasBrand } from "./brand.js";

const REDUCED = /* @__PURE__ */ Symbol.for("wend.reduced");

/**
 * The final value of a reduction, as `reduced` wraps it.
 *
 * @example
 * const done: Reduced<number> = reduced(3);
 * done.value; // => 3
 */
export interface Reduced<T> {
  readonly [REDUCED]: true;
  readonly value: T;
}

/**
 * Ends a reduction early, with this value as its result.
 *
 * @example
 * traverse(ALL, (sum, n) => (sum >= 3 ? reduced(sum) : sum + n), 0, [1, 2, 3, 4]); // => 3
 */
export function reduced<T>(value: T): Reduced<T> {
  return { [REDUCED]: true, value };
}

/** Whether a reducer asked to stop. */
export function isReduced(value: unknown): value is Reduced<unknown> {
  return hasBrand(value, REDUCED);
}

/** The result of a reduction, whether it ended early or not. */
export function unreduced(value: unknown): unknown {
  return isReduced(value) ? value.value : value;
}
