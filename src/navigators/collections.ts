import { looping } from "../compile/primitives.js";
import { wrongKind, wrongReplacement } from "../data/access/describe.js";
import { eachElement, eachMapValue, mapElements, mapMapValues } from "../data/access/elements.js";
import { emptySet } from "../data/access/empty.js";
import { mapKeys, mapKindOf } from "../data/access/entries.js";
import { itemsOf } from "../data/access/items.js";
import { ARRAY_ITEMS, LIST_ITEMS, OBJECT_VALUES, PERSISTENT_VALUES } from "../data/kinds/fast-paths.js";
import type { Kind } from "../data/kinds/kind.js";
import { isSetKind, kindOf } from "../data/kinds/kinds.js";
import { PERSISTENT_SET, withMember } from "../data/kinds/sets.js";
import { detour } from "../data/values/location.js";
import { isVacant, NONE, same, sameItems, withoutNone } from "../data/values/none.js";
import { visitor } from "../path/visiting.js";
import type { Navigator } from "../types/steps.js";

/**
 * Each element of a collection. A map's elements are `[key, value]` arrays.
 *
 * @example
 * transform(ALL, (n) => n + 1, List([1, 2])); // => List([2, 3])
 * select(ALL, { a: 1 }); // => [["a", 1]]
 */
export const ALL: Navigator<["all"]> = /* @__PURE__ */ visitor({
  name: "ALL",
  template: /* @__PURE__ */ looping("ALL", [ARRAY_ITEMS], [LIST_ITEMS]),
  select: eachElement,
  transform: mapElements,
});

/**
 * Each value of a map.
 *
 * @example
 * select(MAP_VALS, { a: 1, b: 2 }); // => [1, 2]
 */
export const MAP_VALS: Navigator<["values"]> = /* @__PURE__ */ visitor({
  name: "MAP_VALS",
  template: /* @__PURE__ */ looping("MAP_VALS", [OBJECT_VALUES], [PERSISTENT_VALUES]),
  select: eachMapValue,
  transform: mapMapValues,
});

/**
 * Each key of a map. A new key keeps the old one's place, and two keys that would become one are a `PathError`.
 *
 * @example
 * transform(MAP_KEYS, (key) => key.toUpperCase(), { a: 1, b: 2 }); // => { A: 1, B: 2 }
 */
export const MAP_KEYS: Navigator<["mapKeys"]> = /* @__PURE__ */ visitor({
  name: "MAP_KEYS",
  select: (map, visit, name) => eachMapValue(map, (_, key) => visit(key, detour(name, undefined, key)), name),
  transform: (map, visit, name) =>
    isVacant(map) ? map : mapKeys(mapKindOf(name, map), map, (key) => visit(key, detour(name, undefined, key))),
});

function setAt(step: string, value: unknown, host: unknown): [kind: Kind, set: unknown] {
  const set = isVacant(value) ? emptySet(host) : value;
  const kind = kindOf(set);
  if (!isSetKind(kind)) throw wrongKind(step, "a set", value);
  return [kind, set];
}

/**
 * The set of those of these members that are there. What replaces it takes their place.
 *
 * @example
 * setval(subset([1, 2]), new Set([9]), new Set([1, 2, 3])); // => new Set([9, 3])
 */
export function subset(members: Iterable<unknown>): Navigator<["subset"]> {
  const wanted = itemsOf("subset", "a set or an array", members);
  const segment = detour("subset", (member) => [member]);
  const partOf = (kind: Kind, set: unknown) =>
    kind.build(set, withoutNone(wanted.map((member) => kind.get(set, member))), []);
  return visitor({
    name: "subset",
    args: [members],
    select: (value, visit, name, host) => visit(partOf(...setAt(name, value, host)), segment),
    transform(value, visit, name, host) {
      const [kind, set] = setAt(name, value, host);
      const before = partOf(kind, set);
      // A native set may be edited in place, so it is handed on as a copy.
      const after = visit(kind.persistent ? before : partOf(kind, set), segment);
      const afterKind = kindOf(after);
      if (afterKind ? afterKind.family === "map" : !isVacant(after)) throw wrongReplacement(name, "a set", after);
      const written = kind.build(set, withoutNone(afterKind?.values(after) ?? []), []);
      const added = kind.values(written).filter((member) => kind.get(set, member) === NONE);
      const stays = (member: unknown) => kind.get(before, member) === NONE || kind.get(written, member) !== NONE;
      if (kind === PERSISTENT_SET) {
        const rest = kind
          .values(before)
          .reduce((left, member) => (stays(member) ? left : kind.remove(left, member)), set);
        const result = added.reduce((larger, member) => withMember(kind, larger, member), rest);
        return result === set ? value : result;
      }
      // New members take the places of those that went, so that an ordered set keeps its order.
      const old = kind.values(set);
      const kept = old.flatMap((member) => (stays(member) ? [member] : added.splice(0, 1)));
      return added.length === 0 && sameItems(kept, old) ? value : kind.build(set, [...kept, ...added], []);
    },
  });
}

/**
 * This member of a set, if it is there.
 *
 * @example
 * setval(setElem(1), 9, new Set([1, 2])); // => new Set([9, 2])
 */
export function setElem(member: unknown): Navigator<["member"]> {
  return visitor({
    name: "setElem",
    args: [member],
    reach: undefined,
    select(value, visit, name) {
      const [kind, set] = setAt(name, value, undefined);
      return kind.get(set, member) !== NONE && visit(member, member);
    },
    transform(value, visit, name) {
      const [kind, set] = setAt(name, value, undefined);
      const after = kind.get(set, member) === NONE ? member : visit(member, member);
      if (same(after, member)) return value;
      return after === NONE ? kind.remove(set, member) : kind.set(set, member, after);
    },
  });
}

/**
 * The gap in a set where a new member goes. It selects nothing, and a transform gets `NONE`.
 *
 * @example
 * setval(NONE_ELEM, 3, new Set([1])); // => new Set([1, 3])
 */
export const NONE_ELEM: Navigator<["gap"]> = /* @__PURE__ */ visitor({
  name: "NONE_ELEM",
  select: (_, visit, name) => visit(NONE, detour(name)),
  transform(value, visit, name, host) {
    const member = visit(NONE, detour(name));
    if (member === NONE) return value;
    const [kind, set] = setAt(name, value, host);
    return withMember(kind, set, member);
  },
});
