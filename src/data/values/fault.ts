import { hasBrand } from "./brand.js";
import { type Location, PathError } from "./errors.js";
import { briefLocation, placeOf } from "./location.js";

const FAULT = /* @__PURE__ */ Symbol.for("wend.fault");

/**
 * An error that does not know its location yet. It gathers keys while it unwinds, so that a run with no error
 * pays nothing for locations. Each public function turns it into a real error, which is why an error from a wend
 * call inside a user's callback passes through unchanged.
 */
export interface Fault {
  readonly [FAULT]: true;
  /** The keys and detours unwound so far, innermost first. */
  readonly unwound: unknown[];
  readonly toError: (at: string, location: Location) => Error;
}

/** A fault that becomes any error. `at` is the place in words. */
export function customFault(toError: Fault["toError"]): Fault {
  return { [FAULT]: true, unwound: [], toError };
}

/** A fault that becomes a `PathError`. */
export function fault(message: (at: string) => string, cause?: unknown): Fault {
  return customFault(
    (at, location) => new PathError(message(at), location, cause === undefined ? undefined : { cause }),
  );
}

/** Whether something thrown is a fault. */
export function isFault(thrown: unknown): thrown is Fault {
  return hasBrand(thrown, FAULT);
}

/** Notes that what was thrown came from under a key. Rethrow the result. */
export function within<T>(thrown: T, key: unknown): T {
  if (key !== undefined && isFault(thrown)) thrown.unwound.push(key);
  return thrown;
}

/** Notes that what was thrown came from under several keys. Rethrow the result. */
export function withinAll<T>(thrown: T, trail: readonly unknown[]): T {
  for (const key of trail.toReversed()) within(thrown, key);
  return thrown;
}

/** The error that leaves a public function for what was thrown inside it. */
export function surface(thrown: unknown): unknown {
  if (!isFault(thrown)) return thrown;
  const { location, madeBy } = placeOf(thrown.unwound.toReversed());
  const at = briefLocation(location);
  return thrown.toError(madeBy === undefined ? at : `the value that ${madeBy} reached at ${at}`, location);
}

/** Runs the body of a public function. */
export function surfacing<T>(body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    throw surface(thrown);
  }
}
