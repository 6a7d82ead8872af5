import { kw } from "./keyword.js";
import type { Kind } from "./kind.js";
import { kindOf } from "./kinds.js";
import { isKeyword } from "./leaves.js";
import { NONE } from "./none.js";

// JSON knows keys only as names. These let a name find the key that stands for it in any map.

/** The key that a name stands for in a map: itself, its keyword or its number. `NONE` if none is there. */
export function keyNamed(kind: Kind, map: unknown, name: string): unknown {
  if (kind.get(map, name) !== NONE) return name;
  // An object or a Record turns every key into a name, so it has nothing else to try.
  if (kind.slot(map, 0) !== 0) return NONE;
  if (kind.get(map, kw(name)) !== NONE) return kw(name);
  return String(Number(name)) === name && kind.get(map, Number(name)) !== NONE ? Number(name) : NONE;
}

/** The value of a map under a name, or `NONE`. */
export function lookupName(kind: Kind, map: unknown, name: string): unknown {
  const key = keyNamed(kind, map, name);
  return key === NONE ? NONE : kind.get(map, key);
}

/** Whether a map's keys are keywords, going by its first. `undefined` if it has none to go by. */
export function usesKeywords(map: unknown): boolean | undefined {
  const kind = kindOf(map);
  let answer: boolean | undefined;
  if (kind?.family !== "map") return undefined;
  kind.each(map, (_, key) => {
    answer = isKeyword(key);
    return true;
  });
  return answer;
}
