import { lookup, put, resolveKey } from "../../data/access/keys.js";
import { keyForName } from "../../data/access/names.js";
import { hasFixedKeys, kindOf } from "../../data/kinds/kinds.js";
import { OBJECT } from "../../data/kinds/objects.js";
import { type Fault, fault, within, withinAll } from "../../data/values/fault.js";
import { isKeyword } from "../../data/values/leaves.js";
import { isNone, NONE } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { droppedCount, droppedWithin } from "./losses.js";
import { refuseNearMiss } from "./misses.js";
import { type Progress, SKIPPED, type StepEdit } from "./step.js";

// A step names keys as JSON does, so that one plan serves plain, persistent and keywordized documents.

/** The key that a step's key stands for in a container. */
export function keyIn(container: unknown, key: Key, keywords: boolean): unknown {
  const kind = kindOf(container);
  if (kind?.family !== "map" || (kind === OBJECT && typeof key === "string")) return key;
  return isKeyword(key) ? kind.slot(container, key) : keyForName(container, String(key), keywords);
}

/** The value that a step is to work on, under the slot for its key, or `NONE`. */
export function sourceIn(container: unknown, slot: unknown, key: Key, progress: Progress): unknown {
  const value = kindOf(container) ? lookup(container, slot) : NONE;
  if (isNone(value)) refuseNearMiss(container, key, progress);
  return value;
}

/** The fault for a write onto a value that it would replace. */
export function occupied(keys: readonly unknown[]): Fault {
  return withinAll(
    fault((at) => `${at} already exists, and its value would be lost`),
    keys,
  );
}

/** Whether a key holds a value. A Record has all its fields, and one that is at its default counts as free. */
export function isTaken(container: unknown, key: unknown): boolean {
  if (isNone(lookup(container, key))) return false;
  const kind = kindOf(container);
  return !(kind && hasFixedKeys(kind)) || put(container, key, NONE) !== container;
}

/** Edits a value inside `host`, or returns `SKIPPED`. */
export type FieldEdit = (value: unknown, progress: Progress, host: unknown) => unknown;

/** An edit of the value under a key, which is skipped where the key is absent. Its faults are located at that key. */
export function editField(key: Key, edit: FieldEdit): StepEdit {
  return (container, progress) => {
    const slot = keyIn(container, key, progress.keywords);
    const value = sourceIn(container, slot, key, progress);
    if (isNone(value)) return SKIPPED;
    const since = droppedCount(progress);
    const { origin } = progress;
    if (origin) progress.origin = origin.child(resolveKey(container, slot));
    let result: unknown;
    try {
      result = edit(value, progress, container);
    } catch (thrown) {
      throw within(thrown, slot);
    }
    progress.origin = origin;
    if (origin && isNone(result)) origin.drop(resolveKey(container, slot), value);
    if (progress.notes) droppedWithin(progress, since, [slot]);
    return result === SKIPPED ? SKIPPED : progress.copies.put(container, slot, result);
  };
}
