import { Descent } from "../data/depth.js";
import { isEntry } from "../data/entries.js";
import type { Location } from "../data/errors.js";
import { within } from "../data/fault.js";
import { lookup, put } from "../data/keys.js";
import { kindOf } from "../data/kinds.js";
import { placeOf } from "../data/location.js";
import { NONE } from "../data/none.js";
import { eachWithTrail } from "./link.js";
import { runByName } from "./names.js";
import type { FlatStep } from "./steps.js";

/** Locations in some data, with their common starts shared. It lets an edit refer to the input throughout. */
export class LocationTree {
  /** Whether a location ends here. */
  matched = false;
  readonly children = new Map<unknown, LocationTree>();

  /** Adds a location, and gives its node. */
  add(location: Location): LocationTree {
    let node: LocationTree = this;
    for (const key of location) {
      const child = node.children.get(key) ?? new LocationTree();
      node.children.set(key, child);
      node = child;
    }
    node.matched = true;
    return node;
  }

  /**
   * Adds a path's matches, taking its keys for names and an entry for its value. If a match has no location it adds
   * none, and names the navigator that made it.
   */
  addMatches(steps: readonly FlatStep[], data: unknown): string | undefined {
    const places: ReturnType<typeof placeOf>[] = [];
    eachWithTrail(
      steps,
      data,
      (_, trail) => places.push(placeOf(isEntry(trail.at(-1)) ? [...trail, 1] : trail)),
      runByName(),
    );
    const madeBy = places.find((place) => place.madeBy !== undefined)?.madeBy;
    if (madeBy === undefined) for (const { location } of places) this.add(location);
    return madeBy;
  }
}

/** Replaces the value at each location that exists, once, children first. `edit` also gets the keys and the parent. */
export function editLocations(
  tree: LocationTree,
  data: unknown,
  edit: (value: unknown, location: Location, host: unknown) => unknown,
): unknown {
  const descent = new Descent();
  const location: unknown[] = [];

  function editChildren(node: LocationTree, container: unknown): unknown {
    const editChild = (child: unknown, key: unknown) => {
      const childNode = node.children.get(key);
      if (childNode === undefined) return child;
      location.push(key);
      try {
        const edited = editChildren(childNode, child);
        return childNode.matched ? edit(edited, location, container) : edited;
      } catch (thrown) {
        throw within(thrown, key);
      } finally {
        location.pop();
      }
    };
    const kind = kindOf(container);
    if (kind === undefined || node.children.size === 0) return container;
    descent.enter(node);
    let result: unknown;
    if (node.children.size > 1) result = kind.map(container, editChild);
    else {
      const [key] = node.children.keys();
      const child = lookup(container, key);
      result = child === NONE ? container : put(container, key, editChild(child, key));
    }
    descent.leave();
    return result;
  }

  const result = editChildren(tree, data);
  return tree.matched ? edit(result, location, undefined) : result;
}
