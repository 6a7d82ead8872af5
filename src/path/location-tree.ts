import { isEntry } from "../data/access/entries.js";
import { lookup, put } from "../data/access/keys.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { type Location, PathError } from "../data/values/errors.js";
import { within } from "../data/values/fault.js";
import { briefLocation, placeOf, type TrailEnd } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import { eachWithTrail } from "./link.js";
import { runByName } from "./names.js";
import type { FlatStep } from "./steps.js";

/** Locations in some data, with their common starts shared. It lets an edit refer to the input throughout. */
export class LocationTree {
  /** Whether a location ends here. */
  matched = false;
  readonly children = new Map<unknown, LocationTree>();

  /** The node for a location, which is created if need be. */
  nodeAt(location: Location): LocationTree {
    let node: LocationTree = this;
    for (const key of location) {
      const child = node.children.get(key) ?? new LocationTree();
      node.children.set(key, child);
      node = child;
    }
    return node;
  }

  /** Adds a location, and gives its node. */
  add(location: Location): LocationTree {
    const node = this.nodeAt(location);
    node.matched = true;
    return node;
  }

  /** Adds those of a path's matches that have a location. */
  addMatches(steps: readonly FlatStep[], data: unknown): void {
    eachMatch(steps, data, (_, { location, madeBy }) => madeBy === undefined && this.add(location));
  }

  /** Adds a path's matches, each of which must have a location. */
  addStored(caller: string, steps: readonly FlatStep[], data: unknown): void {
    eachMatch(steps, data, (_, place) => this.add(storedAt(caller, place)));
  }
}

/** The location of a match, which must have one: the whole value around it would be more than the path says. */
export function storedAt(caller: string, { location, madeBy }: TrailEnd): unknown[] {
  if (madeBy === undefined) return location;
  const reached = `what ${madeBy} reached at ${briefLocation(location)} is not stored under a key`;
  throw new PathError(`${caller} needs matches that have a location, but ${reached}. End the path before it`, location);
}

/** Where the match at the end of a trail is, taking an entry for its value. */
export function placeOfMatch(trail: readonly unknown[]): TrailEnd {
  return placeOf(isEntry(trail.at(-1)) ? [...trail, 1] : trail);
}

/** Calls `visit` with each match of a path and its place, taking keys for names. */
export function eachMatch(steps: readonly FlatStep[], data: unknown, visit: (value: unknown, place: TrailEnd) => void) {
  eachWithTrail(steps, data, (value, trail) => visit(value, placeOfMatch(trail)), runByName());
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
    if (node.children.size === 0) return container;
    const kind = kindOf(container);
    descent.enter(node);
    let result: unknown;
    if (kind && node.children.size > 1) result = kind.map(container, editChild);
    else {
      // An instance has no kind, and `put` refuses to change it.
      for (const key of node.children.keys()) {
        const child = lookup(container, key);
        result = child === NONE ? container : put(container, key, editChild(child, key));
      }
    }
    descent.leave();
    return result;
  }

  const result = editChildren(tree, data);
  return tree.matched ? edit(result, location, undefined) : result;
}
