import type { Kind } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { ORDERED_MAP, PERSISTENT_MAP, RECORD } from "../kinds/maps.js";
import { isVacant, NONE } from "../values/none.js";
import { wrongReplacement } from "./describe.js";
import { mapKindOf, replaceContents } from "./entries.js";
import { lookup, put } from "./keys.js";

/** A map of the same kind with only these keys. A Record cannot lose fields, so it gives an `OrderedMap`. */
export function takeSubmap(map: unknown, keys: readonly unknown[]): unknown {
  const kind = mapKindOf("submap", map);
  const present: unknown[] = [];
  const values: unknown[] = [];
  for (const key of keys) {
    const slot = kind.slot(map, key);
    const value = slot === NONE ? NONE : kind.get(map, slot);
    if (value === NONE) continue;
    present.push(slot);
    values.push(value);
  }
  const target: Kind = kind === RECORD ? ORDERED_MAP : kind;
  return target.build(map, values, present);
}

/** A map in which the part `before` has become `after`. New keys take the places of those that went. */
export function mergeSubmap(map: unknown, before: unknown, after: unknown): unknown {
  const kind = mapKindOf("submap", map);
  const afterKind = kindOf(after);
  if (!isVacant(after) && afterKind?.family !== "map") throw wrongReplacement("submap", "a map", after);
  const written = afterKind ? afterKind.keys(after) : [];
  const added = written.filter((key) => lookup(map, key) === NONE);
  if (added.length === 0 && afterKind === kind && (kind === PERSISTENT_MAP || kind === ORDERED_MAP)) {
    // No key takes another's place, so the rest of the map can be shared.
    const touched = [...written, ...kind.keys(before).filter((key) => kind.get(after, key) === NONE)];
    return touched.reduce((result, key) => put(result, key, kind.get(after, key)), map);
  }
  const sources = kind.keys(map);
  const values = kind.values(map).slice();
  const keys = sources.map((key, index) => {
    const replacement = lookup(after, key);
    if (replacement !== NONE) values[index] = replacement;
    if (lookup(before, key) === NONE || replacement !== NONE) return key;
    if (added.length === 0) return NONE;
    const renamed = added.shift();
    values[index] = lookup(after, renamed);
    return renamed;
  });
  const merged = replaceContents(kind, map, sources, keys, values);
  return added.reduce((result, key) => put(result, key, lookup(after, key)), merged);
}
