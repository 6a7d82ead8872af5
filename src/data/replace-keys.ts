import { putAll, rebuildMap, sameKey } from "./entries.js";
import type { Kind } from "./kind.js";
import { hasKeyOrder } from "./kinds.js";
import { NONE } from "./none.js";
import { hasOwnProperty, isOrdinaryObject, keepSymbols, type PlainObject, setOwn } from "./objects.js";

function replaceInObject(
  object: PlainObject,
  old: readonly unknown[],
  keys: readonly unknown[],
  values: readonly unknown[],
) {
  const result: PlainObject = {};
  let placed = false;
  for (const key in object) {
    if (!hasOwnProperty.call(object, key)) continue;
    if (!old.includes(key)) setOwn(result, key, object[key]);
    else if (!placed) {
      for (let i = 0; i < keys.length; i++) setOwn(result, String(keys[i]), values[i]);
      placed = true;
    }
  }
  return keepSymbols(object, result);
}

/** A map in which new entries stand in the place of some old keys. No new key may be there already, unless it is old. */
export function replaceKeys(
  kind: Kind,
  map: unknown,
  old: readonly unknown[],
  keys: readonly unknown[],
  values: readonly unknown[],
): unknown {
  if (isOrdinaryObject(map)) return replaceInObject(map, old, keys, values);
  if (!hasKeyOrder(kind)) return putAll(kind, map, [...old, ...keys], [...old.map(() => NONE), ...values]);
  const isOld = (key: unknown) => old.some((other) => sameKey(kind, key, other));
  const sources = kind.keys(map);
  const place = sources.findIndex(isOld);
  const newKeys = sources.map((key) => (isOld(key) ? NONE : key)).toSpliced(place, 0, ...keys);
  return rebuildMap(
    kind,
    map,
    sources.toSpliced(place, 0, ...keys),
    newKeys,
    kind.values(map).toSpliced(place, 0, ...values),
  );
}
