import { checkArray } from "../data/access/arguments.js";
import { NONE } from "../data/values/none.js";
import type { Callable, Path } from "../types/steps.js";
import { REDACTED, replacing } from "./replace.js";
import type { PathCleaner } from "./types/outcome.js";

/**
 * Removes the matches of each path. The paths refer to the input, so one removal does not shift another.
 *
 * @example
 * omit(["ids", 0], ["ids", 1], "token")({ ids: [1, 2, 3], token: "x" }); // => { ids: [3] }
 */
export function omit<const Paths extends readonly Path[]>(...paths: Paths): PathCleaner<["omit", Paths]>;
export function omit(...paths: Path[]): unknown {
  return replacing(paths, NONE);
}

/**
 * Masks the matches of each path with a value, or with what a function makes of them. It adds no key that was absent.
 *
 * @example
 * redact([deepKey("token")])({ user: { token: "x" } }); // => { user: { token: "[REDACTED]" } }
 * redact([["note", /\d{4,}/]], "…")({ note: "card 1234" }); // => { note: "card …" }
 */
export function redact<const Paths extends readonly Path[], Mask = string>(
  paths: Paths,
  mask?: Callable<[value: unknown], Mask>,
): PathCleaner<["replace", Paths, Mask]>;
export function redact<const Paths extends readonly Path[], Mask>(
  paths: Paths,
  mask: Mask,
): PathCleaner<["replace", Paths, Mask]>;
export function redact(paths: readonly Path[], mask: unknown = REDACTED): unknown {
  checkArray("redact", "an array of paths, with [ ] around even a single one", paths);
  return replacing(paths, mask);
}
