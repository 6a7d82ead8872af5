import type { Kind } from "../kinds/kind.js";
import { hasKeyOrder } from "../kinds/kinds.js";
import { rebuild } from "../kinds/object-builder.js";
import { isObjectOf } from "../kinds/objects.js";
import { NONE } from "../values/none.js";
import { putAll, sameKey } from "./entries.js";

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
