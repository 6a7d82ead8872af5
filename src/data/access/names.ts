import type { Kind } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { RECORD } from "../kinds/maps.js";
import { OBJECT } from "../kinds/objects.js";
import { keywordOf } from "../values/keyword.js";
import { isKeyword } from "../values/leaves.js";
import { NONE } from "../values/none.js";

// JSON knows keys only as names. These let a name find the key that stands for it in any map.

/** The key that a name stands for in a map: itself, its keyword or its number. `NONE` if none is there. */
export function keyNamed(kind: Kind, map: unknown, name: string): unknown {
  if (kind.get(map, name) !== NONE) return name;
  if (hasOnlyNames(kind)) return NONE;
  const keyword = keywordOf(name);
  if (kind.get(map, keyword) !== NONE) return keyword;
  return String(Number(name)) === name && kind.get(map, Number(name)) !== NONE ? Number(name) : NONE;
}

/** The value of a map under a name, or `NONE`. */
export function lookupName(kind: Kind, map: unknown, name: string): unknown {
  if (hasOnlyNames(kind)) return kind.get(map, name);
  const key = keyNamed(kind, map, name);
  return key === NONE ? NONE : kind.get(map, key);
}

/** Whether a map's keys are keywords, going by its first. `undefined` if it has none to go by. */
export function usesKeywords(map: unknown): boolean | undefined {
  const kind = kindOf(map);
  let answer: boolean | undefined;
  if (kind?.family !== "map") return undefined;
  if (hasOnlyNames(kind)) return false;
  kind.each(map, (_, key) => {
    answer = isKeyword(key);
    return true;
  });
  return answer;
}

/** Whether a map takes every key for a name, as an object and a Record do. */
export function hasOnlyNames(kind: Kind): boolean {
  return kind === OBJECT || kind === RECORD;
}

/** The key for a name in a map: the one that is there, or a new one like the others. An empty map follows `keywords`. */
export function keyForName(map: unknown, name: string, keywords: boolean): unknown {
  const kind = kindOf(map);
  if (kind?.family !== "map" || hasOnlyNames(kind)) return name;
  const existing = keyNamed(kind, map, name);
  if (existing !== NONE) return existing;
  return (usesKeywords(map) ?? keywords) ? keywordOf(name) : name;
}

/** Whether a document is keywordized, going by itself or, for a persistent sequence, by its first items. */
export function isKeywordized(document: unknown): boolean {
  const kind = kindOf(document);
  let answer = usesKeywords(document);
  let items = 0;
  if (kind?.persistent && kind.family === "sequence") {
    kind.each(document, (item) => {
      answer = usesKeywords(item);
      return answer !== undefined || ++items === 100;
    });
  }
  return answer ?? false;
}
