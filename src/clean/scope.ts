import { checkArray } from "../data/access/arguments.js";
import { type Location, PathError } from "../data/values/errors.js";
import type { Place } from "../data/values/location.js";
import { eachMatch, LocationTree } from "../path/location-tree.js";
import { flatten } from "../path/steps.js";

/** Finds the locations that some paths match in a document, or gives `undefined` if there are no paths. */
export type Scope = (data: unknown) => LocationTree | undefined;

/** The location of a match, which must have one. */
export function storedAt(caller: string, { location, madeBy }: Place): Location {
  if (madeBy === undefined) return location;
  throw new PathError(`${caller} needs paths to stored values, but ${madeBy} goes to something else`, []);
}

/** Prepares an option that is an array of paths. */
export function scopeOf(option: string, paths: readonly unknown[] = []): Scope {
  checkArray(option, "an array of paths", paths);
  const prepared = paths.map((path) => flatten(path));
  if (prepared.length === 0) return () => undefined;
  return (data) => {
    const tree = new LocationTree();
    for (const steps of prepared) {
      eachMatch(steps, data, (_, place) => tree.add(storedAt(option, place)));
    }
    return tree;
  };
}
