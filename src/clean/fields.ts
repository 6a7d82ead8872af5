import { checkArray } from "../data/arguments.js";
import { surfacing } from "../data/fault.js";
import { kindOf } from "../data/kinds.js";
import { NONE } from "../data/none.js";
import { link } from "../path/link.js";
import { editLocations, LocationTree } from "../path/location-tree.js";
import { runByName } from "../path/names.js";
import { flatten } from "../path/steps.js";
import type { Outcome } from "../types/outcome.js";
import type { Callable, Path } from "../types/steps.js";
import { scopeOf } from "./scope.js";

/** Replaces each match that exists, as all the paths find them in the input. */
function replacing(paths: readonly Path[], replace: (value: unknown) => unknown): (data: unknown) => unknown {
  const flat = paths.map((path) => flatten(path));
  const replaceExisting = (value: unknown) => (value === undefined || value === NONE ? value : replace(value));
  return (data) =>
    surfacing(() => {
      const tree = new LocationTree();
      // A match with no location, such as a part of a string, can only be written through its path, afterwards.
      const unlocated = flat.filter((steps) => tree.addMatches(steps, data));
      return unlocated.reduce(
        (result, steps) => link(steps, "transform", replaceExisting, runByName())(result),
        editLocations(tree, data, (value) => replace(value)),
      );
    });
}

/**
 * Removes the matches of each path. The paths refer to the input, so one removal does not shift another.
 *
 * @example
 * omit(["ids", 0], ["ids", 1], "token")({ ids: [1, 2, 3], token: "x" }); // => { ids: [3] }
 */
export function omit<const Paths extends readonly Path[]>(
  ...paths: Paths
): <Data>(data: Data) => Outcome<Data, ["omit", Paths]>;
export function omit(...paths: Path[]) {
  return replacing(paths, () => NONE);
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
): <Data>(data: Data) => Outcome<Data, ["replace", Paths, Mask]>;
export function redact<const Paths extends readonly Path[], Mask>(
  paths: Paths,
  mask: Mask,
): <Data>(data: Data) => Outcome<Data, ["replace", Paths, Mask]>;
export function redact(paths: readonly Path[], mask: unknown = "[REDACTED]") {
  checkArray("redact", "an array of paths", paths);
  return replacing(paths, (value) => (typeof mask === "function" ? mask(value) : mask));
}

function keepOnly(tree: LocationTree, value: unknown): unknown {
  if (tree.matched) return value;
  const kind = kindOf(value);
  if (kind === undefined) return NONE;
  return kind.map(value, (child, key) => {
    const branch = tree.children.get(key);
    return branch ? keepOnly(branch, child) : NONE;
  });
}

/**
 * Keeps only the matches of the paths, and the containers on the way to them.
 *
 * @example
 * pick("id", ["users", ALL, "name"])({ id: 1, etag: "x", users: [{ name: "Ann", age: 31 }] }); // => { id: 1, users: [{ name: "Ann" }] }
 */
export function pick<const Paths extends readonly Path[]>(
  ...paths: Paths
): <Data>(data: Data) => Outcome<Data, ["pick", Paths]>;
export function pick(...paths: Path[]) {
  const wantedIn = scopeOf("pick", paths);
  return (data: unknown) =>
    kindOf(data) === undefined ? data : surfacing(() => keepOnly(wantedIn(data) ?? new LocationTree(), data));
}
