import type { Kind } from "../kinds/kind.js";
import { hasKeyOrder, kindOf } from "../kinds/kinds.js";
import { rebuild } from "../kinds/object-builder.js";
import { isObjectOf } from "../kinds/objects.js";
import { isNone, NONE, same } from "../values/none.js";
import { putAll, sameKey } from "./entries.js";
import { put } from "./keys.js";

/** A map in which new entries stand in the place of some old keys. No new key may be there already, unless it is old. */
export function replaceKeys(
  kind: Kind,
  map: unknown,
  old: readonly unknown[],
  keys: readonly unknown[],
  values: readonly unknown[],
): unknown {
  if (!hasKeyOrder(kind)) return putAll(kind, map, [...old, ...keys], [...old.map(() => NONE), ...values]);
  const allKeys = kind.keys(map).slice();
  const allValues = kind.values(map).slice();
  const indexOf = (key: unknown) =>
    typeof key === "string" ? allKeys.indexOf(key) : allKeys.findIndex((other) => sameKey(kind, key, other));
  const [first = 0, ...later] = old.map(indexOf).sort((a, b) => a - b);
  for (const index of later.reverse()) {
    allKeys.splice(index, 1);
    allValues.splice(index, 1);
  }
  allKeys.splice(first, 1, ...keys);
  allValues.splice(first, 1, ...values.slice(0, keys.length));
  return isObjectOf(kind, map) ? rebuild(map, allValues, allKeys.map(String)) : kind.build(map, allValues, allKeys);
}

/** Below this many keys, copying an object is faster than building it anew. */
const WIDE = 12;

/** As `put`, but faster where one wide object is edited time after time, since it never becomes a hash table. */
export function putWide(container: unknown, key: unknown, value: unknown): unknown {
  if (!isObjectOf(kindOf(container), container) || typeof key !== "string") return put(container, key, value);
  const keys = Object.keys(container);
  if (keys.length < WIDE && !isNone(value)) return put(container, key, value);
  const values = Object.values(container);
  const found = keys.indexOf(key);
  if (found < 0 ? value === undefined || isNone(value) : same(value, values[found])) return container;
  if (isNone(value)) return rebuild(container, values.toSpliced(found, 1), keys.toSpliced(found, 1));
  values[found < 0 ? keys.push(key) - 1 : found] = value;
  return rebuild(container, values, keys);
}
