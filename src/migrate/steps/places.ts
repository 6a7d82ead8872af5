import { emptyMap } from "../../data/access/empty.js";
import { lookup } from "../../data/access/keys.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { within, withinAll } from "../../data/values/fault.js";
import { isNone, isVacant, NONE } from "../../data/values/none.js";
import { isKeyStep, stepName } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import { Copies } from "./copies.js";
import { editField, type FieldEdit, isTaken, keyIn, occupied, sourceIn } from "./fields.js";
import { type Edit, misuse, type Progress } from "./step.js";

/** Nested keys, from the value that a step is at. */
export type Keys = readonly Key[];

/** One key, or nested keys. */
export type Place = Key | Keys;

/** A place as an array that is not empty. */
export function keysFrom(step: string, given: Place): Keys {
  const keys = [given].flat();
  for (const key of keys) if (!isKeyStep(key)) throw misuse(step, "a key", key);
  if (keys.length === 0) throw misuse(step, "at least one key", given);
  return keys;
}

/** A place as a step's name shows it. */
export function placeName(keys: Keys): string {
  return stepName(keys.length === 1 ? keys[0] : keys);
}

/** The innermost key of a place. */
export function lastOf(keys: Keys): Key {
  return keys[keys.length - 1] ?? "";
}

/** Whether two places are in one map. */
export function areSiblings(a: Keys, b: Keys): boolean {
  return a.length === b.length && a.slice(0, -1).every((key, depth) => key === b[depth]);
}

/** An edit of the map that holds a place. */
export function inParent(keys: Keys, edit: Edit): Edit {
  return keys.slice(0, -1).reduceRight((inner: Edit, key) => editField(key, inner), edit);
}

/** An edit of the value at a place, which is skipped where there is none. */
export function editAt(keys: Keys, edit: FieldEdit): Edit {
  return inParent(keys, editField(lastOf(keys), edit));
}

/** The keys that a place stands for in some data. */
export function slotsAt(data: unknown, keys: Keys): unknown[] {
  return keys.map((key, depth) => keyIn(readAt(data, keys.slice(0, depth)), key, false));
}

/** As `readAt`, for the value that a step is to work on. */
export function sourceAt(data: unknown, keys: Keys, progress: Progress): unknown {
  let value = data;
  let depth = 0;
  try {
    for (const key of keys) {
      value = sourceIn(value, keyIn(value, key, false), key, progress);
      depth++;
    }
  } catch (thrown) {
    throw withinAll(thrown, slotsAt(data, keys.slice(0, depth)));
  }
  return value;
}

/** The value under nested keys, or `NONE`. */
export function readAt(data: unknown, keys: Keys): unknown {
  let value = data;
  for (const key of keys) value = lookup(value, keyIn(value, key, false));
  return value;
}

/** Writes under nested keys, creating the parents. Unless `replacing`, it refuses a key that is taken. */
export function writeAt(
  data: unknown,
  keys: Keys,
  value: unknown,
  keywords: boolean,
  replacing = false,
  copies = new Copies(),
): unknown {
  function write(found: unknown, depth: number, host: unknown): unknown {
    const key = keys[depth];
    if (key === undefined) return value;
    const container = isVacant(found) ? emptyMap(host) : found;
    const slot = keyIn(container, key, keywords);
    if (depth === keys.length - 1) {
      if (!replacing && isTaken(container, slot)) throw occupied([slot]);
      return copies.put(container, slot, value);
    }
    let child: unknown;
    try {
      child = write(lookup(container, slot), depth + 1, container);
    } catch (thrown) {
      throw within(thrown, slot);
    }
    return copies.put(container, slot, child);
  }
  return write(data, 0, undefined);
}

/** Removes what is under nested keys, and each map in a map that this empties. The root stays. */
export function removeAt(data: unknown, keys: Keys, copies = new Copies(), depth = 0): unknown {
  const key = keys[depth];
  if (key === undefined) return NONE;
  const slot = keyIn(data, key, false);
  const child = lookup(data, slot);
  if (isNone(child)) return data;
  const rest = removeAt(child, keys, copies, depth + 1);
  const emptied =
    rest !== child && kindOf(data)?.family === "map" && kindOf(rest)?.family === "map" && isEmptyContainer(rest);
  return copies.put(data, slot, emptied ? NONE : rest);
}
