import { mapKindOf } from "../../data/access/entries.js";
import { lookup } from "../../data/access/keys.js";
import { keyForName } from "../../data/access/names.js";
import { putWide, replaceKeys } from "../../data/access/replace-keys.js";
import { hasFixedKeys, kindOf } from "../../data/kinds/kinds.js";
import { type Fault, fault, withinAll } from "../../data/values/fault.js";
import { isKeyword } from "../../data/values/leaves.js";
import { isNone, NONE } from "../../data/values/none.js";
import { isKeyStep } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import { type Edit, misuse, SKIPPED } from "./step.js";

// A step names keys as JSON does, so that one plan serves plain, persistent and keywordized documents.

/** Refuses what is not a key. */
export function checkKeys(step: string, ...keys: unknown[]): void {
  for (const key of keys) if (!isKeyStep(key)) throw misuse(step, "a key", key);
}

/** The key that a step's key stands for in a container. */
export function keyIn(container: unknown, key: Key, keywords: boolean): unknown {
  const kind = kindOf(container);
  if (kind?.family !== "map") return key;
  return isKeyword(key) ? kind.slot(container, key) : keyForName(container, String(key), keywords);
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
  return !(kind && hasFixedKeys(kind)) || putWide(container, key, NONE) !== container;
}

/** An edit of the value under a key, which is skipped where the key is absent. */
export function editField(
  key: Key,
  edit: (value: unknown, slot: unknown, container: unknown, keywords: boolean) => unknown,
): Edit {
  return (container, keywords) => {
    const slot = keyIn(container, key, keywords);
    const value = lookup(container, slot);
    return isNone(value) ? SKIPPED : putWide(container, slot, edit(value, slot, container, keywords));
  };
}

/** A map in which new entries take the place of old keys, unless one would overwrite another key. */
export function exchange(
  step: string,
  map: unknown,
  old: readonly unknown[],
  keys: readonly unknown[],
  values: readonly unknown[],
): unknown {
  const kind = mapKindOf(step, map);
  for (const key of keys) if (!old.includes(key) && isTaken(map, key)) throw occupied([key]);
  return replaceKeys(kind, map, old, keys, values);
}
