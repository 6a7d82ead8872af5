import type { Kind } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { isObjectOf } from "../kinds/objects.js";
import { Descent } from "../values/depth.js";
import { surfacing, within } from "../values/fault.js";
import { sameByValue } from "../values/immutable.js";
import { isDate, isKeyword } from "../values/leaves.js";
import { NONE } from "../values/none.js";
import { compareNumbers, isNumeric } from "../values/numbers.js";

/** Whether two leaves are equal: numbers by value, dates by time, value objects by their own `equals`. */
export function leavesEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (isDate(a) || isDate(b)) return isDate(a) && isDate(b) && Object.is(a.getTime(), b.getTime());
  return "equals" in a && "hashCode" in a && sameByValue(a, b);
}

function mixText(seed: number, text: string): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
  return hash;
}

function leafHash(value: unknown): number {
  if (typeof value === "string") return mixText(1, value);
  if (isNumeric(value)) return mixText(2, String(Number(String(value))));
  if (isKeyword(value)) return mixText(3, value.text);
  if (isDate(value)) return mixText(4, String(value.getTime()));
  return typeof value === "boolean" ? Number(value) + 5 : 7;
}

/** A number that equal values share. It looks at `levels` levels, so a cycle cannot trap it. */
export function hashOf(value: unknown, levels = 4): number {
  const kind = kindOf(value);
  if (kind === undefined) return leafHash(value);
  let hash = kind.family.length;
  if (levels === 0) return hash;
  const keys = kind.family === "map" ? kind.keys(value) : undefined;
  const values = kind.values(value);
  for (let i = 0; i < values.length; i++) {
    const child = Math.imul(hashOf(values[i], levels - 1) ^ (keys ? hashOf(keys[i], 0) * 31 : 0), 0x9e3779b1);
    hash = ((kind.family === "sequence" ? Math.imul(hash, 31) : hash) + (child ^ (child >>> 15))) | 0;
  }
  return hash;
}

/** Whether a key can equal another that a plain lookup would not find. */
function needsSearch(key: unknown): boolean {
  return typeof key !== "string" && !isKeyword(key);
}

/** The value of a map under exactly this key, or `NONE`. An object's `"8"` is not the key `8` here. */
export function exactLookup(kind: Kind, map: unknown, key: unknown): unknown {
  return Object.is(kind.slot(map, key), key) ? kind.get(map, key) : NONE;
}

/** Pairs each item with an equal one of the others. */
function equalInAnyOrder(items: readonly unknown[], others: readonly unknown[], descent: Descent): boolean {
  const buckets = new Map<number, unknown[]>();
  for (const other of others) {
    const hash = hashOf(other);
    if (!buckets.get(hash)?.push(other)) buckets.set(hash, [other]);
  }
  for (const item of items) {
    const bucket = buckets.get(hashOf(item)) ?? [];
    let index = 0;
    while (index < bucket.length && !equalAt(item, bucket[index], undefined, descent)) index++;
    if (index === bucket.length) return false;
    bucket.splice(index, 1);
  }
  return true;
}

function mapsEqual(kind: Kind, a: unknown, otherKind: Kind, b: unknown, descent: Descent): boolean {
  const keys = kind.keys(a);
  const values = kind.values(a);
  if (keys.some(needsSearch)) {
    const otherValues = otherKind.values(b);
    const others = otherKind.keys(b).map((key, i) => [key, otherValues[i]]);
    // An entry is no level of the data, so it must not count as one.
    descent.depth--;
    const entries = keys.map((key, i) => [key, values[i]]);
    const result = equalInAnyOrder(entries, others, descent);
    descent.depth++;
    return result;
  }
  for (let i = 0; i < keys.length; i++) {
    const other = exactLookup(otherKind, b, keys[i]);
    if (other === NONE || !equalAt(values[i], other, keys[i], descent)) return false;
  }
  return true;
}

function equalAt(a: unknown, b: unknown, key: unknown, descent: Descent): boolean {
  if (a === b) return true;
  const kind = kindOf(a);
  const otherKind = kindOf(b);
  if (kind === undefined || otherKind === undefined) return kind === otherKind && leavesEqual(a, b);
  if (kind.family !== otherKind.family || kind.size(a) !== otherKind.size(b)) return false;
  try {
    descent.enter(a);
    let result = true;
    if (kind.family === "map") result = mapsEqual(kind, a, otherKind, b, descent);
    else if (kind.family === "set") result = equalInAnyOrder(kind.values(a), otherKind.values(b), descent);
    else {
      const items = kind.values(a);
      const others = otherKind.values(b);
      for (let i = 0; result && i < items.length; i++) result = equalAt(items[i], others[i], i, descent);
    }
    descent.leave();
    return result;
  } catch (thrown) {
    throw within(thrown, key);
  }
}

/**
 * A quick look at whether two values are copies, in objects and arrays with the same order. `false` says nothing. It
 * gives up below `levels`, so asking again at each level of a comparison costs at most that many passes.
 */
export function areCopies(a: unknown, b: unknown, levels = 8): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || levels === 0) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!areCopies(a[i], b[i], levels - 1)) return false;
    return true;
  }
  if (!isObjectOf(kindOf(a), a) || !isObjectOf(kindOf(b), b)) return false;
  const keys = Object.keys(a);
  const otherKeys = Object.keys(b);
  if (keys.length !== otherKeys.length) return false;
  const values = Object.values(a);
  const others = Object.values(b);
  for (let i = 0; i < keys.length; i++) {
    if (keys[i] !== otherKeys[i] || (values[i] !== others[i] && !areCopies(values[i], others[i], levels - 1)))
      return false;
  }
  return true;
}

/**
 * Whether two values hold the same data. Maps equal maps, sequences equal sequences and sets equal sets, whatever
 * their kinds. `NaN` equals itself, numbers compare by value and dates by time.
 *
 * @example
 * equals(List([1, 2]), [1, 2]); // => true
 * equals({ a: 1 }, [["a", 1]]); // => false
 */
export function equals(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object") return leavesEqual(a, b);
  return surfacing(() => equalAt(a, b, undefined, new Descent()));
}
