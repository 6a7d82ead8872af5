import type { Path } from "../types/steps.js";
import { picking } from "./selection.js";
import type { PathCleaner } from "./types/outcome.js";

/**
 * Keeps only the matches of the paths, and the containers on the way to them, also those that are empty or nil. Below
 * a step of any depth, only the branches with a match stay.
 *
 * @example
 * pick("id", ["users", ALL, "name"])({ id: 1, etag: "x", users: [{ name: "Ann", age: 31 }] }); // => { id: 1, users: [{ name: "Ann" }] }
 */
export function pick<const Paths extends readonly Path[]>(...paths: Paths): PathCleaner<["pick", Paths]>;
export function pick(...paths: Path[]): unknown {
  return picking(paths);
}
