import { isFunction } from "../data/access/arguments.js";
import { inspecting } from "../data/kinds/inspection.js";
import type { TrailEnd } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import { refuseDeadPatterns } from "../json/query/dead-patterns.js";
import { link, linkTest } from "../path/link.js";
import { eachMatch, editLocations, LocationTree } from "../path/location-tree.js";
import { runByName } from "../path/names.js";
import { type FlatStep, flatten } from "../path/steps.js";
import { checkSettled, surfaceDiscreetly } from "./discretion.js";
import { echoMasker } from "./instances/echoes.js";
import { type Edit, GraphEdits } from "./instances/edits.js";
import { InstanceInspector } from "./instances/inspector.js";
import { byOnePath, NOT_PLAIN, wantedOf } from "./plain-paths.js";

type Steps = readonly FlatStep[];

/** A path's matches in a document. One without a location, such as a part of a string, is written through the path. */
interface Found {
  readonly steps: Steps;
  readonly values: unknown[];
  readonly places: TrailEnd[];
  readonly located: boolean;
}

function find(steps: Steps, data: unknown): Found {
  const values: unknown[] = [];
  const places: TrailEnd[] = [];
  eachMatch(steps, data, (value, place) => values.push(value) && places.push(place));
  return { steps, values, places, located: places.every((place) => place.madeBy === undefined) };
}

function writeThrough(steps: Steps, replace: Edit): Edit {
  const replaceExisting: Edit = (value) => (value === undefined || value === NONE ? value : replace(value));
  return (value) => link(steps, "transform", replaceExisting, runByName())(value);
}

function replaceInContainers(found: readonly Found[], data: unknown, replace: Edit): unknown {
  const tree = new LocationTree();
  for (const { places, located } of found) if (located) for (const { location } of places) tree.add(location);
  return found.reduce(
    (result, { steps, located }) => (located ? result : writeThrough(steps, replace)(result)),
    editLocations(tree, data, (value) => replace(value)),
  );
}

/** The stored values that hold a path's matches, and the edit that writes the matches in each. */
function holdersOf({ steps, places, located }: Found, data: unknown, replace: Edit): [TrailEnd[], Edit] {
  for (let end = steps.length - 1; !located; end--) {
    const rest = steps.slice(end);
    const holders = find([...steps.slice(0, end), linkTest(rest, runByName())], data);
    if (holders.located) return [holders.places, writeThrough(rest, replace)];
  }
  return [places, replace];
}

function replaceInInstances(inspector: InstanceInspector, found: Found[], data: unknown, replace: Edit, mask: string) {
  const edits = new GraphEdits(inspector, data);
  const note = (each: Found) => {
    const [places, edit] = holdersOf(each, data, replace);
    for (const { location } of places) edits.add(location, edit);
    return each.values;
  };
  const matches = found.toSorted((a, b) => Number(b.located) - Number(a.located)).map(note);
  if (inspector.metTwoSides) {
    inspector.side = "own";
    matches.push(...found.map(({ steps }) => note(find(steps, data))));
    inspector.side = "json";
  }
  return edits.apply(echoMasker(inspector, matches.flat(), mask));
}

function replaceMatches(paths: readonly Steps[], data: unknown, replace: Edit, echoMask: string): unknown {
  checkSettled(data);
  const inspector = new InstanceInspector("json");
  // To the user's function, an instance is the leaf that it is everywhere else.
  const replaceClosed: Edit = (value) => inspecting(undefined, () => replace(value));
  return inspecting(inspector, () => {
    try {
      const found = paths.map((steps) => find(steps, data));
      if (!inspector.metInstance) return replaceInContainers(found, data, replaceClosed);
      return replaceInInstances(inspector, found, data, replaceClosed, echoMask);
    } catch (thrown) {
      throw surfaceDiscreetly(thrown, data, paths);
    }
  });
}

/** The mask where the user gives no text for one. */
export const REDACTED = "[REDACTED]";

/** Replaces each match that exists, as all the paths find them in the input, with a mask or by a function. */
export function replacing(paths: readonly unknown[], mask: unknown): Edit {
  const flat = paths.map((path) => flatten(path));
  refuseDeadPatterns(flat);
  const replace: Edit = isFunction(mask) ? (value) => mask(value) : () => mask;
  const wanted = wantedOf(flat);
  const replaceShort = wanted && byOnePath(wanted);
  return (data) => {
    // A function of the user's must not see a match twice, so the short route is first tried without it.
    const isShort = replaceShort && !(isFunction(mask) && replaceShort(data, (value) => value) === NOT_PLAIN);
    const result = isShort ? replaceShort(data, replace) : NOT_PLAIN;
    return result === NOT_PLAIN
      ? replaceMatches(flat, data, replace, typeof mask === "string" ? mask : REDACTED)
      : result;
  };
}
