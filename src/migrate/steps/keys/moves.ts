import { lookup } from "../../../data/access/keys.js";
import { equals } from "../../../data/deep/equals.js";
import type { Origin } from "../../../data/deep/origins.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { fault, withinAll } from "../../../data/values/fault.js";
import { isNone, NONE } from "../../../data/values/none.js";
import { stepName } from "../../../path/steps.js";
import type { Key } from "../../../types/steps.js";
import { isTaken, keyIn, occupied, sourceIn } from "../fields.js";
import { noteDropped } from "../losses.js";
import { withOptions } from "../options.js";
import {
  areSiblings,
  inParent,
  type KeyOrKeys,
  keysFrom,
  keysName,
  lastKey,
  type NestedKeys,
  originAt,
  readAt,
  removeAt,
  sideWriting,
  slotsAt,
  sourceAt,
  writeAt,
} from "../places.js";
import { type Progress, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";
import { type ConflictOptions, type OnConflict, settlingConflict } from "./conflicts.js";

/** An edit that is skipped unless there is a value under the keys. */
function withValueAt(keys: NestedKeys, edit: (data: unknown, value: unknown, progress: Progress) => unknown): StepEdit {
  return (data, progress) => {
    const value = sourceAt(data, keys, progress);
    return isNone(value) ? SKIPPED : edit(data, value, progress);
  };
}

/** Whether a map has this value already, so that nothing is lost by putting it there. An equal item is another item. */
function holds(map: unknown, slot: unknown, value: unknown): boolean {
  return isTaken(map, slot) && kindOf(map)?.family === "map" && equals(lookup(map, slot), value);
}

function moving(from: NestedKeys, to: NestedKeys): StepEdit {
  // A parent that the two share is not emptied for good, and must keep its place.
  const shared = from.findIndex((key, depth) => key !== to[depth]);
  const inPlace = shared > 0 && shared < to.length && typeof from[shared] !== "number";
  const [parents, last] = [to.slice(0, -1), lastKey(to)];
  function place(data: unknown, value: unknown, progress: Progress, origin: Origin | undefined): unknown {
    const parent = readAt(data, parents);
    if (!holds(parent, keyIn(parent, last, progress.keywords), value))
      return writeAt(data, to, value, progress, origin);
    originAt(data, to, progress)?.absorb(origin);
    return data;
  }
  return withValueAt(from, (data, value, progress) => {
    const origin = originAt(data, from, progress);
    return inPlace
      ? removeAt(place(data, value, progress, origin), from, progress, true)
      : place(removeAt(data, from, progress, true), value, progress, origin);
  });
}

function renamingKey(from: Key, to: Key): StepEdit {
  return (map, progress) => {
    const old = keyIn(map, from, progress.keywords);
    const value = sourceIn(map, old, from, progress);
    if (isNone(value)) return SKIPPED;
    const slot = keyIn(map, to, progress.keywords);
    const { origin, copies } = progress;
    if (slot === old || !isTaken(map, slot)) {
      const renamed = copies.replace("rename", map, [old], [slot], [value]);
      origin?.put(slot, origin.take(old));
      return renamed;
    }
    if (!holds(map, slot, value)) throw occupied([slot]);
    origin?.child(slot).absorb(origin.take(old));
    return copies.put(map, old, NONE);
  };
}

function renaming(from: NestedKeys, to: NestedKeys): StepEdit {
  return areSiblings(from, to) ? inParent(from, renamingKey(lastKey(from), lastKey(to))) : moving(from, to);
}

/**
 * Gives a key a new name, in the same place. It refuses a name that holds another value, unless `onConflict` says what
 * to do. Between nested keys whose parents differ, it is a `move`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * plan.migrate({ mail: "a@b.c" }); // => { email: "a@b.c", version: 1 }
 */
export function rename<const From extends KeyOrKeys, const To extends KeyOrKeys, How extends OnConflict = undefined>(
  fromKeys: From,
  toKeys: To,
  options: ConflictOptions<How> = {},
): TypedStep<["move", From, To, How]> {
  const [from, to] = [keysFrom("rename", fromKeys), keysFrom("rename", toKeys)];
  const up = settlingConflict("rename", from, to, options, renaming(from, to));
  return simpleStep(
    `rename(${keysName(from)}, ${keysName(to)})`,
    up,
    renaming(to, from),
    withOptions(undefined, options),
  );
}

/**
 * Moves a value to other nested keys. It creates the parents that it needs, removes those that it empties, and
 * refuses a target that holds another value, unless `onConflict` says what to do.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [move(["theme"], ["ui", "theme"])] }] });
 * plan.migrate({ theme: "dark" }); // => { ui: { theme: "dark" }, version: 1 }
 */
export function move<const From extends KeyOrKeys, const To extends KeyOrKeys, How extends OnConflict = undefined>(
  fromKeys: From,
  toKeys: To,
  options: ConflictOptions<How> = {},
): TypedStep<["move", From, To, How]> {
  const [from, to] = [keysFrom("move", fromKeys), keysFrom("move", toKeys)];
  const up = settlingConflict("move", from, to, options, moving(from, to));
  return simpleStep(`move(${stepName(from)}, ${stepName(to)})`, up, moving(to, from), withOptions(undefined, options));
}

/**
 * Copies a value to other nested keys, which must be free unless `onConflict` says what to do. Going down removes the
 * copy, and refuses one that has changed.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [copy(["name"], ["label"])] }] });
 * plan.migrate({ name: "Ann" }); // => { name: "Ann", label: "Ann", version: 1 }
 */
export function copy<const From extends KeyOrKeys, const To extends KeyOrKeys, How extends OnConflict = undefined>(
  fromKeys: From,
  toKeys: To,
  options: ConflictOptions<How> = {},
): TypedStep<["copy", From, To, How]> {
  const [from, to] = [keysFrom("copy", fromKeys), keysFrom("copy", toKeys)];
  const copying = withValueAt(from, (data, value, progress) => {
    if (typeof value === "object") progress.copies.share();
    return writeAt(data, to, value, progress, originAt(data, from, progress)?.copy(progress.current));
  });
  const up = settlingConflict("copy", from, to, options, copying);
  const down = withValueAt(to, (data, value, progress) => {
    const original = readAt(removeAt(data, to, sideWriting()), from);
    if (isNone(original)) return SKIPPED;
    if (!equals(original, value)) {
      if (!progress.hidesDiverged)
        throw withinAll(
          fault((at) => `${at} differs from what it was copied from, and would be lost`),
          to,
        );
      noteDropped(progress, value, slotsAt(data, to));
    }
    return removeAt(data, to, { ...sideWriting(), origin: progress.origin });
  });
  return simpleStep(`copy(${stepName(from)}, ${stepName(to)})`, up, down, withOptions(undefined, options));
}
