import { checkArray } from "../data/access/arguments.js";
import { LocationTree } from "../path/location-tree.js";
import { flatten } from "../path/steps.js";

/** Finds the locations that some paths match in a document, or gives `undefined` if there are no paths. */
export type Scope = (data: unknown) => LocationTree | undefined;

/** Prepares an option that is an array of paths. */
export function scopeOf(option: string, paths: readonly unknown[] = []): Scope {
  checkArray(option, "an array of paths", paths);
  const prepared = paths.map((path) => flatten(path));
  if (prepared.length === 0) return () => undefined;
  return (data) => {
    const tree = new LocationTree();
    for (const steps of prepared) tree.addStored(option, steps, data);
    return tree;
  };
}
