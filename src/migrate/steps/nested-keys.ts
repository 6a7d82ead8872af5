import { emptyMap } from "../../data/access/empty.js";
import { lookup } from "../../data/access/keys.js";
import { putWide } from "../../data/access/replace-keys.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { within } from "../../data/values/fault.js";
import { isNone, isVacant, NONE } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { checkKeys, isTaken, keyIn, occupied } from "./fields.js";
import { misuse } from "./step.js";

/** One key or several, as an array that is not empty. */
export function keysFrom(step: string, given: Key | readonly Key[]): readonly Key[] {
  const keys = [given].flat();
  checkKeys(step, ...keys);
  if (keys.length === 0) throw misuse(step, "at least one key", given);
  return keys;
}

/** The value under nested keys, or `NONE`. */
export function readAt(data: unknown, keys: readonly Key[]): unknown {
  let value = data;
  for (const key of keys) value = lookup(value, keyIn(value, key, false));
  return value;
}

/** Writes under nested keys, creating the parents. Unless `replacing`, it refuses a key that is taken. */
export function writeAt(
  data: unknown,
  keys: readonly Key[],
  value: unknown,
  keywords: boolean,
  replacing = false,
): unknown {
  function write(found: unknown, depth: number, host: unknown): unknown {
    const key = keys[depth];
    if (key === undefined) return value;
    const container = isVacant(found) ? emptyMap(host) : found;
    const slot = keyIn(container, key, keywords);
    if (depth === keys.length - 1) {
      if (!replacing && isTaken(container, slot)) throw occupied([slot]);
      return putWide(container, slot, value);
    }
    let child: unknown;
    try {
      child = write(lookup(container, slot), depth + 1, container);
    } catch (thrown) {
      throw within(thrown, slot);
    }
    return putWide(container, slot, child);
  }
  return write(data, 0, undefined);
}

/** Removes what is under nested keys, and each map in a map that this empties. The root stays. */
export function removeAt(data: unknown, keys: readonly Key[], depth = 0): unknown {
  const key = keys[depth];
  if (key === undefined) return NONE;
  const slot = keyIn(data, key, false);
  const child = lookup(data, slot);
  if (isNone(child)) return data;
  const rest = removeAt(child, keys, depth + 1);
  const emptied =
    rest !== child && kindOf(data)?.family === "map" && kindOf(rest)?.family === "map" && isEmptyContainer(rest);
  return putWide(data, slot, emptied ? NONE : rest);
}
