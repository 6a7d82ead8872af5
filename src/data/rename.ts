import { rebuildMap, replaceContents } from "./entries.js";
import { kw } from "./keyword.js";
import type { Kind, Visit } from "./kind.js";
import { isKeyword } from "./leaves.js";
import { same } from "./none.js";
import { OBJECT } from "./objects.js";

/** Gives a key's new name. */
export type Rename = (name: string) => string;

/** A map with its string and keyword keys renamed, and its values replaced, in one pass. `visit` may not remove. */
export function renameAndMap(kind: Kind, map: unknown, rename: Rename, visit: Visit): unknown {
  const keys = kind.keys(map);
  const originals = kind.values(map);
  const renamed = keys.slice();
  const values = originals.slice();
  let changed = false;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const name = typeof key === "string" ? rename(key) : isKeyword(key) ? kw(rename(key.text)) : key;
    const value = visit(originals[i], key);
    changed ||= name !== key || !same(value, originals[i]);
    renamed[i] = name;
    values[i] = value;
  }
  if (!changed) return map;
  if (kind !== OBJECT) return replaceContents(kind, map, keys, renamed, values);
  // An object's names need no checking but for a collision, which `rebuildMap` is then asked to find.
  const result = kind.build(map, values, renamed);
  return kind.size(result) === keys.length ? result : rebuildMap(kind, map, keys, renamed, values);
}
