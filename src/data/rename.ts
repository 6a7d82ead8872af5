import { collision, replaceContents } from "./entries.js";
import { kw } from "./keyword.js";
import type { Kind, Visit } from "./kind.js";
import { isKeyword } from "./leaves.js";
import { same } from "./none.js";
import { hasOwnProperty, isOrdinaryObject, keepSymbols, type PlainObject, setOwn } from "./objects.js";

/** Gives a key's new name. It must give the same answer each time. */
export type Rename = (name: string) => string;

function renameInObject(object: PlainObject, rename: Rename, visit: Visit): PlainObject {
  const result: PlainObject = {};
  let changed = false;
  for (const key in object) {
    if (!hasOwnProperty.call(object, key)) continue;
    const before = object[key];
    const after = visit(before, key);
    const name = rename(key);
    // One question answers two: whether the name is taken, and whether assigning it could reach the prototype.
    if (!(name in result)) result[name] = after;
    else if (!hasOwnProperty.call(result, name)) setOwn(result, name, after);
    else
      throw collision(
        Object.keys(object).find((other) => rename(other) === name),
        key,
        name,
      );
    changed ||= name !== key || !same(after, before);
  }
  return changed ? keepSymbols(object, result) : object;
}

/** A map with its string and keyword keys renamed, and its values replaced, in one pass. `visit` may not remove. */
export function renameAndMap(kind: Kind, map: unknown, rename: Rename, visit: Visit): unknown {
  if (isOrdinaryObject(map)) return renameInObject(map, rename, visit);
  const keys = kind.keys(map);
  const values = kind.values(map).slice();
  for (let i = 0; i < keys.length; i++) values[i] = visit(values[i], keys[i]);
  const renamed = keys.map((key) =>
    isKeyword(key) ? kw(rename(key.text)) : typeof key === "string" ? rename(key) : key,
  );
  return replaceContents(kind, map, keys, renamed, values);
}
