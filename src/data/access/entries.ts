import { inspection } from "../kinds/inspection.js";
import type { Kind, Visit } from "../kinds/kind.js";
import { isSequenceKind, kindOf } from "../kinds/kinds.js";
import { isUnorderedMapOf, RECORD, withKeyMoved } from "../kinds/maps.js";
import { isObjectOf, withValues } from "../kinds/objects.js";
import { type Fault, fault } from "../values/fault.js";
import { sameByValue } from "../values/immutable.js";
import { type Detour, detour, isDetour } from "../values/location.js";
import { isNone, NONE, same, sameItems } from "../values/none.js";
import { describe, describeKey, wrongKind, wrongReplacement } from "./describe.js";
import { standIn } from "./empty.js";

/** The fault for two keys that would become one. */
export function collision(first: unknown, second: unknown, merged: unknown): Fault {
  const [a, b, c] = [first, second, merged].map(inspection.discreet ? describe : describeKey);
  return fault((at) => `Key collision at ${at}: ${a} and ${b} would both become ${c}`);
}

/** Whether a map of this kind takes two keys for one. Immutable's compare by value. */
export function sameKey(kind: Kind, a: unknown, b: unknown): boolean {
  return kind.persistent ? sameByValue(a, b) : a === b || Object.is(a, b);
}

/**
 * A map with the keys and values replaced position by position, so that a renamed key keeps its place.
 * `NONE` as either removes the entry. `sources` holds the old keys, to name them if two collide.
 */
export function rebuildMap(
  kind: Kind,
  like: unknown,
  sources: readonly unknown[],
  keys: readonly unknown[],
  values: readonly unknown[],
): unknown {
  const slots: unknown[] = [];
  const kept: unknown[] = [];
  for (let i = 0; i < keys.length; i++) {
    if (isNone(keys[i]) || isNone(values[i])) continue;
    const slot = kind.slot(like, keys[i]);
    if (isNone(slot)) throw wrongReplacement(`A key of ${kind.label}`, "a string, a number or a keyword", keys[i]);
    slots.push(slot);
    kept.push(values[i]);
  }
  if (sameItems(slots, sources) && sameItems(kept, kind.values(like))) return like;
  const result = kind.build(like, kept, slots);
  // A map with too few entries has merged two keys. A Record never shrinks, so it is always asked.
  if (kind.size(result) === slots.length && kind !== RECORD) return result;
  const lastPositions = kind.build(like, [...slots.keys()], slots);
  const old = sources.filter((_, i) => !isNone(keys[i]) && !isNone(values[i]));
  for (const [index, slot] of slots.entries()) {
    const last = Number(kind.get(lastPositions, slot));
    if (last !== index) throw collision(old[index], old[last], slot);
  }
  return result;
}

const isName = (key: unknown) => typeof key === "string";

/** Replaces each key of a map. */
export function mapKeys(kind: Kind, map: unknown, rename: (key: unknown) => unknown): unknown {
  const before = kind.keys(map);
  const after = before.map((key) => rename(key));
  if (sameItems(before, after)) return map;
  const values = kind.values(map);
  // Mostly an object's new keys are distinct names, and nothing is left to check.
  const quick =
    isObjectOf(kind, map) && after.every(isName) && !values.includes(NONE) && kind.build(map, values, after);
  return quick && kind.size(quick) === after.length ? quick : rebuildMap(kind, map, before, after, values);
}

/** A map with the key in one slot renamed, or removed on `NONE`. */
export function renameKey(kind: Kind, map: unknown, slot: unknown, value: unknown, renamed: unknown): unknown {
  const quick = isUnorderedMapOf(kind, map) && !isNone(renamed) && withKeyMoved(map, slot, renamed, value);
  return quick || mapKeys(kind, map, (other) => (sameKey(kind, other, slot) ? renamed : other));
}

function entryValueKey(this: Detour, index: unknown) {
  return index === 1 ? [this.key] : undefined;
}

/** The trail segment for the entry under a key. Its second item is the stored value. */
export function entryDetour(step: string, key: unknown): Detour {
  return detour(step, entryValueKey, key);
}

/** Whether a segment of a trail stands for an entry. */
export function isEntry(segment: unknown): boolean {
  return isDetour(segment) && segment.key !== undefined && segment.rejoin !== undefined;
}

/** The key and value that a replaced entry gives. An entry that lost either one is removed. */
export function readEntry(step: string, entry: unknown): readonly unknown[] {
  if (Array.isArray(entry) && entry.length >= 2) return entry;
  const kind = kindOf(entry);
  if (entry !== NONE && !isSequenceKind(kind)) throw wrongReplacement(step, "a [key, value] pair", entry);
  const items = kind ? kind.values(entry) : [];
  return items.length < 2 ? [NONE, NONE] : items;
}

/** Visits each `[key, value]` entry of a map. */
export function eachEntry(step: string, kind: Kind, map: unknown, visit: Visit): boolean {
  return kind.each(map, (value, key) => visit(standIn([key, value], map), entryDetour(step, key)));
}

/** Replaces each `[key, value]` entry of a map. */
export function mapEntries(step: string, kind: Kind, map: unknown, visit: Visit): unknown {
  const sources = kind.keys(map);
  const originals = kind.values(map);
  let changed: [keys: unknown[], values: unknown[]] | undefined;
  for (let i = 0; i < sources.length; i++) {
    const before = [sources[i], originals[i]];
    const after = visit(kind.persistent ? standIn(before, map) : before, entryDetour(step, sources[i]));
    const entry = readEntry(step, after);
    if (same(entry[0], sources[i]) && same(entry[1], originals[i])) continue;
    changed ??= [sources.slice(), originals.slice()];
    changed[0][i] = entry[0];
    changed[1][i] = entry[1];
  }
  if (changed === undefined) return map;
  // A walk rebuilds many wide objects, and should not read each one again.
  if (isObjectOf(kind, map) && sameItems(changed[0], sources)) return withValues(map, sources, originals, changed[1]);
  return replaceContents(kind, map, sources, ...changed);
}

/** As `rebuildMap`, but while no key is renamed it edits the map, which keeps more of it shared. */
export function replaceContents(
  kind: Kind,
  map: unknown,
  sources: readonly unknown[],
  keys: readonly unknown[],
  values: readonly unknown[],
): unknown {
  if (keys.some((key, i) => !isNone(key) && !same(key, sources[i]))) {
    return rebuildMap(kind, map, sources, keys, values);
  }
  let index = -1;
  return kind.map(map, () => (isNone(keys[++index]) ? NONE : values[index]));
}

/** The kind of a value that a step needs to be a map. */
export function mapKindOf(step: string, value: unknown): Kind {
  const kind = kindOf(value);
  if (kind?.family !== "map") throw wrongKind(step, "a map", value);
  return kind;
}

/** A map with values under several slots. A slot that is there keeps its place, and `NONE` removes it. */
export function putAll(kind: Kind, map: unknown, slots: readonly unknown[], values: readonly unknown[]): unknown {
  if (slots.length === 0) return map;
  if (kind.persistent) {
    return slots.reduce(
      (result, slot, i) => (values[i] === NONE ? kind.remove(result, slot) : kind.set(result, slot, values[i])),
      map,
    );
  }
  // One copy for them all.
  const result = kind.build(map, [...kind.values(map), ...values], [...kind.keys(map), ...slots]);
  if (!values.includes(NONE)) return result;
  const kept = kind.keys(result).filter((slot) => kind.get(result, slot) !== NONE);
  return kind.build(
    map,
    kept.map((slot) => kind.get(result, slot)),
    kept,
  );
}
