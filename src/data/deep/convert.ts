import { mapChildren } from "../access/children.js";
import { wrongReplacement } from "../access/describe.js";
import { collision, rebuildMap } from "../access/entries.js";
import type { Kind, Visit } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { mapBuilder } from "../kinds/map-builder.js";
import { ORDERED_MAP, PERSISTENT_MAP, type PersistentMap } from "../kinds/maps.js";
import { buildObject } from "../kinds/object-builder.js";
import { isObjectOf, OBJECT } from "../kinds/objects.js";
import { ARRAY } from "../kinds/sequences.js";
import { Descent } from "../values/depth.js";
import { within } from "../values/fault.js";
import { emptiesLike } from "../values/immutable.js";
import { keywordOf } from "../values/keyword.js";
import { isKeyword, type Keyword, keyText } from "../values/leaves.js";

/** Converts one container, calling `visit` for its children. */
type ConvertContainer = (kind: Kind, container: unknown, visit: Visit) => unknown;

type ConvertLeaf = (leaf: unknown, visit: Visit) => unknown;

/** Converts data from the top down, within the depth limit, and with locations for faults. */
export function convertDeep(data: unknown, convert: ConvertContainer, convertLeaf?: ConvertLeaf): unknown {
  const descent = new Descent();
  const visit: Visit = (value, key) => {
    const kind = kindOf(value);
    try {
      if (kind === undefined) return convertLeaf ? convertLeaf(value, visit) : value;
      descent.enter(value);
      const result = convert(kind, value, visit);
      descent.leave();
      return result;
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
  return visit(data);
}

function visitValues(kind: Kind, container: unknown, keys: readonly unknown[], visit: Visit): unknown[] {
  const values = kind.values(container).slice();
  for (let i = 0; i < values.length; i++) values[i] = visit(values[i], keys[i] ?? i);
  return values;
}

/** Data in persistent containers, with maps like `empty`. With `toKeyword`, string keys become keywords. */
export function toPersistent(data: unknown, empty: PersistentMap, toKeyword?: (text: string) => Keyword): unknown {
  // A strong map for this call saves a weak lookup for each key.
  const keywords = new Map<string, Keyword>();
  function keywordFor(key: unknown): unknown {
    if (typeof key !== "string" || !toKeyword) return key;
    let keyword = keywords.get(key);
    if (keyword === undefined) {
      keyword = toKeyword(key);
      keywords.set(key, keyword);
    }
    return keyword;
  }
  const target: Kind = kindOf(empty) ?? PERSISTENT_MAP;
  const { list, orderedSet } = emptiesLike(empty);
  const buildMap = mapBuilder(empty, keywordFor);
  return convertDeep(data, (kind, container, visit) => {
    if (isObjectOf(kind, container)) {
      // An object's keys are distinct strings, so they cannot collide.
      const names = Object.keys(container);
      return buildMap(names, visitValues(kind, container, names, visit));
    }
    const keys = kind.family === "sequence" ? [] : kind.keys(container);
    const values = visitValues(kind, container, keys, visit);
    if (kind.family !== "map") return kind.family === "set" ? orderedSet.union(values) : list.concat(values);
    return rebuildMap(target, kind === target ? container : empty, keys, keys.map(keywordFor), values);
  });
}

/** Plain data in the containers of its new host: keywordized, persistent, or as it is. */
export function adopt(value: unknown, host: unknown, keywords: boolean): unknown {
  if (kindOf(value)?.persistent !== false || !kindOf(host)?.persistent) return value;
  const { map, orderedMap } = emptiesLike(host);
  const ordered = kindOf(host) === ORDERED_MAP || (keywords && kindOf(host) !== PERSISTENT_MAP);
  return toPersistent(value, ordered ? orderedMap : map, keywords ? keywordOf : undefined);
}

/** As `adopt`, for a value that goes into many documents: each gets its own copy of what could be mutated. */
export function adoptCopy(value: unknown, host: unknown, keywords: boolean): unknown {
  return convertDeep(adopt(value, host, keywords), (kind, container, visit) => {
    if (kind.persistent) return container;
    const keys = kind.keys(container);
    return kind.build(container, visitValues(kind, container, keys, visit), keys);
  });
}

/** The name that a key has in JSON. */
export function jsonName(step: string, key: unknown): string {
  if (typeof key === "string") return key;
  if (isKeyword(key) || ["number", "bigint", "boolean"].includes(typeof key)) return keyText(key);
  throw wrongReplacement(step, "a key that is a string, a number or a keyword", key);
}

/** The names that a map's keys have in JSON. Two keys with one name are a fault. */
export function jsonNames(step: string, keys: readonly unknown[]): string[] {
  const firstWith = new Map<string, unknown>();
  for (const key of keys) {
    const name = jsonName(step, key);
    if (firstWith.has(name)) throw collision(firstWith.get(name), key, name);
    firstWith.set(name, key);
  }
  return [...firstWith.keys()];
}

/** A keyword's text, or any other value as it is. */
export function keywordToText(value: unknown): unknown {
  return isKeyword(value) ? value.text : value;
}

/** A new object or array with what `visit` gives for a container's children. */
export function plainCopy(step: string, kind: Kind, container: unknown, visit: Visit): unknown {
  const keys = kind.family === "sequence" ? [] : kind.keys(container);
  const values = visitValues(kind, container, keys, visit);
  return kind.family === "map" ? buildObject(jsonNames(step, keys), values) : values;
}

/** As `plainCopy`, but an object or an array in which nothing changes is shared. */
export function plainContainer(step: string, kind: Kind, container: unknown, visit: Visit): unknown {
  return kind === OBJECT || kind === ARRAY
    ? mapChildren(kind, container, visit)
    : plainCopy(step, kind, container, visit);
}

/** Data in objects and arrays, with strings for keywords. What is plain already is shared. */
export function toPlain(step: string, data: unknown, convertLeaf: ConvertLeaf = keywordToText): unknown {
  return convertDeep(data, (kind, container, visit) => plainContainer(step, kind, container, visit), convertLeaf);
}
