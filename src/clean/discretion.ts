import { lookup } from "../data/access/keys.js";
import { isSetKind, kindOf } from "../data/kinds/kinds.js";
import { unlessItThrows, WendError } from "../data/values/errors.js";
import { isFault, surface } from "../data/values/fault.js";
import { isInstance, tagOf } from "../data/values/leaves.js";
import { briefLocation, placeOf, type TrailEnd } from "../data/values/location.js";
import { eachMatch, LocationTree } from "../path/location-tree.js";
import type { FlatStep } from "../path/steps.js";

/** Where the paths match, as far as each gets. A map whose keys match counts as a match. */
function maskedIn(data: unknown, paths: readonly (readonly FlatStep[])[], failed: TrailEnd): LocationTree {
  const masked = new LocationTree();
  const add = ({ location, madeBy }: TrailEnd) => masked.add(madeBy === "MAP_KEYS" ? location.slice(0, -1) : location);
  if (failed.madeBy !== undefined) add(failed);
  // The first failure is the one to report.
  for (const steps of paths) unlessItThrows(() => eachMatch(steps, data, (_, place) => add(place)));
  return masked;
}

/** As `surface`, but the location stops short of a set's member, and of the keys within a match of the paths. */
export function surfaceDiscreetly(thrown: unknown, data: unknown, paths: readonly (readonly FlatStep[])[]): unknown {
  if (!isFault(thrown)) return thrown;
  const place = placeOf(thrown.unwound.toReversed());
  let node: LocationTree | undefined = maskedIn(data, paths, place);
  let value = data;
  for (const [depth, key] of place.location.entries()) {
    if (node?.matched || isSetKind(kindOf(value))) {
      const location = place.location.slice(0, depth);
      return thrown.toError(`a value within ${briefLocation(location)}`, location);
    }
    node = node?.children.get(key);
    value = lookup(value, key);
  }
  return surface(thrown);
}

/** Refuses a promise, whose value a printer would show though no path can reach it. */
export function checkSettled(data: unknown): void {
  if (isInstance(data) && tagOf(data) === "Promise")
    throw new WendError("The data to clean is a promise. Await it first");
}
