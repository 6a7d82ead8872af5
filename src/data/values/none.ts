/**
 * The one value that removes. It is a registered symbol, so every copy of wend knows it.
 *
 * @example
 * setval("a", NONE, { a: 1, b: 2 }); // => { b: 2 }
 */
export const NONE: unique symbol = Symbol.for("wend.NONE");

/**
 * The type of `NONE`.
 *
 * @example
 * const dropZero = (n: number): number | None => (n === 0 ? NONE : n);
 * transform(ALL, dropZero, [0, 1]); // => [1]
 */
export type None = typeof NONE;

/** The replacement that removes each match. Compiled code knows it, and need not read what it removes. */
export function removal(): None {
  return NONE;
}

/** Whether a value is `null` or `undefined`. */
export function isNil(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Whether a value is `NONE`. For hot loops: asking for the type first spares V8 a general comparison. */
export function isNone(value: unknown): value is None {
  return typeof value === "symbol" && value === NONE;
}

/** Whether there is nothing here: nil, or the `NONE` that marks a gap or a removed value. */
export function isVacant(value: unknown): value is null | undefined | None {
  return value === null || value === undefined || isNone(value);
}

/** `Object.is`, in a form that V8 compiles to a plain comparison. */
export function same(a: unknown, b: unknown): boolean {
  // biome-ignore lint/suspicious/noSelfCompare: only NaN differs from itself
  return a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b;
}

/** The items without those that were removed. */
export function withoutNone(items: readonly unknown[]): readonly unknown[] {
  return items.includes(NONE) ? items.filter((item) => item !== NONE) : items;
}

/** Whether two arrays hold the very same items in the same order. */
export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}
