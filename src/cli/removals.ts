import type { Origin } from "../data/deep/origins.js";
import type { Location } from "../data/values/errors.js";
import { NONE } from "../data/values/none.js";

/** The origin of the value at a location. */
export function originBelow(root: Origin, location: Location): Origin {
  return location.reduce((parent: Origin, key) => parent.child(key), root);
}

/** Notes that the values at some locations are removed, all at once. Of equal items, the data would not say which went. */
export function noteRemovals(root: Origin, locations: readonly Location[]): void {
  const removed = new Map<Origin, Map<unknown, unknown>>();
  for (const location of locations) {
    const parent = originBelow(root, location.slice(0, -1));
    removed.set(parent, (removed.get(parent) ?? new Map()).set(location.at(-1), NONE));
  }
  for (const [parent, slots] of removed) parent.rekey(slots);
}
