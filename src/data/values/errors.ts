import { hasBrand } from "./brand.js";

/** The keys that lead from the root of some data to one value in it. */
export type Location = readonly unknown[];

/** Marks an error as an instance of the class with this name, for every copy of wend. */
export function brandError(error: Error, name: string): void {
  Object.defineProperty(error, Symbol.for(`wend.${name}`), { value: true });
  error.name = name;
}

/**
 * The base class of every error that wend throws. `instanceof` works across the ESM and CJS builds.
 *
 * @example
 * new PathError("no", ["a"]) instanceof WendError; // => true
 */
export class WendError extends Error {
  protected static readonly brand: string = "WendError";

  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    brandError(this, "WendError");
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: `this` is the subclass that is being tested
    // A user's subclass has no brand of its own, and gets the ordinary test.
    return Object.hasOwn(this, "brand")
      ? hasBrand(value, Symbol.for(`wend.${this.brand}`))
      : Function.prototype[Symbol.hasInstance].call(this, value);
    // biome-ignore-end lint/complexity/noThisInStatic: see above
  }
}

/**
 * The data does not fit what was asked of it. `location` holds the keys from the root to the fault.
 *
 * @example
 * select(["tags", ALL], JSON.parse('{"tags": "admin"}')); // throws PathError: ALL needs a collection, but $.tags is the string "admin"
 */
export class PathError extends WendError {
  protected static override readonly brand: string = "PathError";

  constructor(
    message: string,
    readonly location: Location,
    options?: ErrorOptions,
  ) {
    super(message, options);
    brandError(this, "PathError");
  }
}

/**
 * The data holds a cycle, or is nested too deeply. `location` is where the descent stopped.
 *
 * @example
 * const loop: unknown[] = [];
 * loop.push(loop);
 * select(LEAVES, loop); // throws DepthError: The data contains itself
 */
export class DepthError extends WendError {
  protected static override readonly brand: string = "DepthError";

  constructor(
    message: string,
    readonly location: Location,
  ) {
    super(message);
    brandError(this, "DepthError");
  }
}

/** What a function gives, or `undefined` if it throws. */
export function unlessItThrows<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
