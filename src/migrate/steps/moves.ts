import { lookup } from "../../data/access/keys.js";
import { equals } from "../../data/deep/equals.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { fault, withinAll } from "../../data/values/fault.js";
import { isNone, NONE } from "../../data/values/none.js";
import { stepName } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import type { TypedStep } from "../types/typed-step.js";
import { isTaken, keyIn, occupied, sourceIn } from "./fields.js";
import {
  areSiblings,
  inParent,
  type Keys,
  keysFrom,
  lastOf,
  type Place,
  placeName,
  readAt,
  removeAt,
  sourceAt,
  writeAt,
} from "./places.js";
import { type Edit, type Progress, SKIPPED, simple } from "./step.js";

/** An edit that is skipped unless there is a value under the keys. */
function withValueAt(keys: Keys, edit: (data: unknown, value: unknown, progress: Progress) => unknown): Edit {
  return (data, progress) => {
    const value = sourceAt(data, keys, progress);
    return isNone(value) ? SKIPPED : edit(data, value, progress);
  };
}

/** Whether a map has this value already, so that nothing is lost by putting it there. An equal item is another item. */
function holds(map: unknown, slot: unknown, value: unknown): boolean {
  return isTaken(map, slot) && kindOf(map)?.family === "map" && equals(lookup(map, slot), value);
}

function moving(from: Keys, to: Keys): Edit {
  // A parent that the two share is not emptied for good, and must keep its place.
  const shared = from.findIndex((key, depth) => key !== to[depth]);
  const inPlace = shared > 0 && shared < to.length && typeof from[shared] !== "number";
  const [parents, last] = [to.slice(0, -1), lastOf(to)];
  function place(data: unknown, value: unknown, { keywords, copies }: Progress): unknown {
    const parent = readAt(data, parents);
    return holds(parent, keyIn(parent, last, keywords), value)
      ? data
      : writeAt(data, to, value, keywords, false, copies);
  }
  return withValueAt(from, (data, value, progress) =>
    inPlace
      ? removeAt(place(data, value, progress), from, progress.copies)
      : place(removeAt(data, from, progress.copies), value, progress),
  );
}

function renamingKey(from: Key, to: Key): Edit {
  return (map, progress) => {
    const old = keyIn(map, from, progress.keywords);
    const value = sourceIn(map, old, from, progress);
    if (isNone(value)) return SKIPPED;
    const slot = keyIn(map, to, progress.keywords);
    if (slot === old || !isTaken(map, slot)) return progress.copies.replace("rename", map, [old], [slot], [value]);
    if (holds(map, slot, value)) return progress.copies.put(map, old, NONE);
    throw occupied([slot]);
  };
}

function renaming(from: Keys, to: Keys): Edit {
  return areSiblings(from, to) ? inParent(from, renamingKey(lastOf(from), lastOf(to))) : moving(from, to);
}

/**
 * Gives a key a new name, in the same place. It refuses a name that holds another value. Between nested keys whose
 * parents differ, it is a `move`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * plan.migrate({ mail: "a@b.c" }); // => { email: "a@b.c", version: 1 }
 */
export function rename<const From extends Place, const To extends Place>(
  fromKeys: From,
  toKeys: To,
): TypedStep<["move", From, To]> {
  const [from, to] = [keysFrom("rename", fromKeys), keysFrom("rename", toKeys)];
  return simple(`rename(${placeName(from)}, ${placeName(to)})`, renaming(from, to), renaming(to, from));
}

/**
 * Moves a value to other nested keys. It creates the parents that it needs, removes those that it empties, and
 * refuses a place that holds another value.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [move(["theme"], ["ui", "theme"])] }] });
 * plan.migrate({ theme: "dark" }); // => { ui: { theme: "dark" }, version: 1 }
 */
export function move<const From extends Place, const To extends Place>(
  fromKeys: From,
  toKeys: To,
): TypedStep<["move", From, To]> {
  const [from, to] = [keysFrom("move", fromKeys), keysFrom("move", toKeys)];
  return simple(`move(${stepName(from)}, ${stepName(to)})`, moving(from, to), moving(to, from));
}

/**
 * Copies a value to other nested keys, which must be free. Going down removes the copy, unless it has changed.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [copy(["name"], ["label"])] }] });
 * plan.migrate({ name: "Ann" }); // => { name: "Ann", label: "Ann", version: 1 }
 */
export function copy<const From extends Place, const To extends Place>(
  fromKeys: From,
  toKeys: To,
): TypedStep<["copy", From, To]> {
  const [from, to] = [keysFrom("copy", fromKeys), keysFrom("copy", toKeys)];
  const up = withValueAt(from, (data, value, { keywords, copies }) => {
    if (typeof value === "object") copies.share();
    return writeAt(data, to, value, keywords, false, copies);
  });
  const down = withValueAt(to, (data, value) => {
    const rest = removeAt(data, to);
    const original = readAt(rest, from);
    if (isNone(original)) return SKIPPED;
    if (equals(original, value)) return rest;
    throw withinAll(
      fault((at) => `${at} differs from what it was copied from, and would be lost`),
      to,
    );
  });
  return simple(`copy(${stepName(from)}, ${stepName(to)})`, up, down);
}
