import { WendError } from "../values/errors.js";
import { describe } from "./describe.js";

/** The error for an argument that a function cannot use. */
export function badArgument(caller: string, needs: string, given: unknown): WendError {
  return new WendError(`${caller} needs ${needs}, but got ${describe(given)}`);
}

/** Whether a value is a function, which `typeof` alone would narrow to one that returns `any`. */
export function isFunction(given: unknown): given is (value: unknown) => unknown {
  return typeof given === "function";
}

/** Refuses an argument that is not a function, before any data is touched. */
export function checkFunction(caller: string, given: unknown): void {
  if (typeof given !== "function") throw badArgument(caller, "a function", given);
}

/** Refuses an argument that is not an integer. */
export function checkInteger(caller: string, given: unknown): void {
  if (!Number.isInteger(given)) throw badArgument(caller, "an integer", given);
}

/** Refuses an argument that is not an array. */
export function checkArray(caller: string, needs: string, given: unknown): void {
  if (!Array.isArray(given)) throw badArgument(caller, needs, given);
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw badArgument(caller, "an object of options", options);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new WendError(`${caller} has no option ${JSON.stringify(unknown)}. It takes ${known.join(", ")}`);
  }
}
