import { TRANSFORM } from "../compile/emit.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isFault } from "../data/values/fault.js";
import { isInstance } from "../data/values/leaves.js";
import { ALL, MAP_VALS } from "../navigators/collections.js";
import { keyOfStep } from "../path/absence.js";
import { type Callback, runPath } from "../path/execute.js";
import { keyByName } from "../path/names.js";
import { type Definition, isNavigator, type KeyIn, newRun } from "../path/navigator.js";
import { prepare } from "../path/prepare.js";
import type { FlatStep } from "../path/steps.js";
import type { Path } from "../types/steps.js";
import { fields } from "./fields.js";

// Most cleaning paths are names and wildcards, and cannot match one value twice. They need no tree of locations.

/** A name, `ALL` or `MAP_VALS`. */
type Turn = string | Definition;

/** Thrown where the short route meets data that only the general one handles. */
export const NOT_PLAIN = /* @__PURE__ */ Symbol("not plain");

/** Longer paths are rare, and take the general route. */
const MAX_TURNS = 32;

function turnOf(step: FlatStep): Turn | undefined {
  const [key] = keyOfStep(step) ?? [];
  if (typeof key === "string") return key;
  return isNavigator(step) && ["ALL", "MAP_VALS"].includes(step.template?.id ?? "") ? step : undefined;
}

/** What is wanted of one value: all of it, or some names, or one wildcard. */
export type Wanted = Map<Turn, Wanted>;

function wantedBy(rows: readonly (readonly Turn[])[]): Wanted | undefined {
  if (rows.some((row) => row.length === 0)) return rows.every((row) => row.length === 0) ? new Map() : undefined;
  const turns = new Set(rows.map(([turn = ""]) => turn));
  const wanted: Wanted = new Map();
  for (const turn of turns) {
    const below = wantedBy(rows.filter(([first]) => first === turn).map((row) => row.slice(1)));
    if (below === undefined || (typeof turn !== "string" && turns.size > 1)) return undefined;
    wanted.set(turn, below);
  }
  return wanted;
}

/** What some paths want of a document, if they consist of turns, and none can reach the matches of another. */
export function wantedOf(paths: readonly (readonly FlatStep[])[]): Wanted | undefined {
  const rows = paths.map((steps) => steps.map(turnOf).filter((turn) => turn !== undefined));
  const arePlain = rows.every((row, i) => row.length === paths[i]?.length && row.length <= MAX_TURNS);
  const wanted = arePlain ? wantedBy(rows) : undefined;
  return wanted?.size ? wanted : undefined;
}

/** `ALL` would give a map's entries, where cleaning means their values. */
function refuseMap(value: unknown): true {
  if (!Array.isArray(value) && kindOf(value)?.family === "map") throw NOT_PLAIN;
  return true;
}

const keyInContainer: KeyIn = (container, name, host, run) => {
  if (kindOf(container) === undefined && isInstance(container)) throw NOT_PLAIN;
  return keyByName(container, name, host, run);
};

function pathOf(wanted: Wanted): Path {
  const [first] = wanted;
  if (first === undefined) return [];
  const [turn, below] = first;
  if (typeof turn !== "string") return [turn.name === "ALL" ? [refuseMap, ALL] : MAP_VALS, pathOf(below)];
  return fields(Array.from(wanted, ([name, inner]) => [String(name), pathOf(inner)]));
}

/** Replaces the matches that exist, by one path. What it gives returns `NOT_PLAIN` at an instance or a fault. */
export function byOnePath(wanted: Wanted): (data: unknown, edit: Callback) => unknown {
  const path = prepare(pathOf(wanted));
  return (data, edit) => {
    try {
      return runPath(path, TRANSFORM, edit, data, newRun(keyInContainer));
    } catch (thrown) {
      if (thrown === NOT_PLAIN || isFault(thrown)) return NOT_PLAIN;
      throw thrown;
    }
  };
}
