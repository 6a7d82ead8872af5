import type { Map as ImmutableMap, Record as ImmutableRecord } from "immutable";
import { fault } from "../values/fault.js";
import { emptiesLike } from "../values/immutable.js";
import { isNone, NONE, same } from "../values/none.js";
import type { Kind, Visit } from "./kind.js";
import { type PlainObject, propertyName } from "./objects.js";

type Entries = Iterable<readonly [unknown, unknown]>;
type AnyRecord = ImmutableRecord<PlainObject>;

/** A `Map` or an `OrderedMap`. */
export type PersistentMap = ImmutableMap<unknown, unknown>;

/** What native maps and Immutable's have in common for reading. */
interface AnyMap extends Entries {
  readonly size: number;
  forEach(visit: (value: unknown, key: unknown) => void): unknown;
}

// Immutable's `forEach` is much faster than its iterator, but a descent through it would soon fill the call stack.
// So it lists the entries first, unless they are many and the visit may stop early.

/** The size up to which a map is listed before it is read. */
export const FEW_ENTRIES = 32;

/** Each key, followed by its value. */
export function flatEntries(map: AnyMap): unknown[] {
  const entries: unknown[] = [];
  map.forEach((value, key) => void entries.push(key, value));
  return entries;
}

function eachEntry(entries: Entries, visit: Visit): boolean {
  for (const entry of entries) if (visit(entry[1], entry[0])) return true;
  return false;
}

/** What native maps and Immutable's have in common once they are open for edits. */
interface Editable {
  set(key: unknown, value: unknown): unknown;
  delete(key: unknown): unknown;
}

/** Applies `visit` to a map's entries, in a copy that `open` makes at the first change, and gives that copy. */
function editEntries<Copy extends Editable>(map: AnyMap, visit: Visit, open: () => Copy): Copy | undefined {
  const entries = flatEntries(map);
  let copy: Copy | undefined;
  for (let i = 0; i < entries.length; i += 2) {
    const after = visit(entries[i + 1], entries[i]);
    if (same(after, entries[i + 1])) continue;
    copy ??= open();
    if (isNone(after)) copy.delete(entries[i]);
    else copy.set(entries[i], after);
  }
  return copy;
}

/** What native maps and Immutable's do alike. */
const OF_ENTRIES = {
  family: "map",
  size: (map: AnyMap) => map.size,
  slot: (_: unknown, key: unknown) => key,
  keys(map: AnyMap) {
    const keys: unknown[] = [];
    map.forEach((_, key) => void keys.push(key));
    return keys;
  },
  values(map: AnyMap) {
    const values: unknown[] = [];
    map.forEach((value) => void values.push(value));
    return values;
  },
  each(map: AnyMap, visit: Visit) {
    if (map.size > FEW_ENTRIES) return eachEntry(map, visit);
    const entries = flatEntries(map);
    for (let i = 0; i < entries.length; i += 2) if (visit(entries[i + 1], entries[i])) return true;
    return false;
  },
} as const;

/** A map with each value set under its key. */
export function fill(map: PersistentMap, values: readonly unknown[], keys: readonly unknown[]): PersistentMap {
  return map.withMutations((draft) => {
    for (let i = 0; i < keys.length; i++) draft.set(keys[i], values[i]);
  });
}

function persistentMapKind(label: string, empty: "map" | "orderedMap"): Kind<PersistentMap> {
  return {
    label,
    ...OF_ENTRIES,
    persistent: true,
    get: (map, key) => map.get(key, NONE),
    set: (map, key, value) => map.set(key, value),
    remove: (map, key) => map.remove(key),
    map: (map, visit) => editEntries(map, visit, () => map.asMutable())?.asImmutable() ?? map,
    build: (like, values, keys) => fill(emptiesLike(like)[empty], values, keys),
  };
}

/** Immutable's `Map`. */
export const PERSISTENT_MAP = /* @__PURE__ */ persistentMapKind("a Map", "map");

/** Immutable's `OrderedMap`. */
export const ORDERED_MAP = /* @__PURE__ */ persistentMapKind("an OrderedMap", "orderedMap");

/** Whether a container that has this kind is Immutable's `Map`. */
export function isUnorderedMapOf(kind: Kind, _container: unknown): _container is PersistentMap {
  return kind === PERSISTENT_MAP;
}

/** A map with its value moved from one key to another, in one copy. It gives `undefined` if that key is taken. */
export function withKeyMoved(
  map: PersistentMap,
  from: unknown,
  to: unknown,
  value: unknown,
): PersistentMap | undefined {
  const draft = map.asMutable();
  // A map that is its own draft is open in the user's `withMutations`.
  if (draft === map || draft.set(to, value).size === map.size) return undefined;
  // Adding came first, because a small map then moves its last entry into the place of the one that is removed.
  return draft.remove(from).asImmutable();
}

function setField(record: AnyRecord, field: string, value: unknown): AnyRecord {
  // Immutable ignores a write to an unknown field, which would lose the value.
  if (!record.has(field)) throw fault((at) => `The Record at ${at} has no field ${JSON.stringify(field)}`);
  return record.set(field, value);
}

/** Immutable's `Record`. Removing a field resets it. */
export const RECORD: Kind<AnyRecord> = {
  label: "a Record",
  family: "map",
  persistent: true,
  size: (record) => [...record].length,
  keys: (record) => Array.from(record, (entry) => entry[0]),
  values: (record) => Array.from(record, (entry) => entry[1]),
  each: eachEntry,
  slot: propertyName,
  get: (record, field: string) => (record.has(field) ? record.get(field) : NONE),
  set: setField,
  remove: (record, field: string) =>
    same(record.remove(field).get(field), record.get(field)) ? record : record.remove(field),
  map(record, visit) {
    let result = record;
    for (const [field, before] of record) {
      const after = visit(before, field);
      if (after === NONE) result = RECORD.remove(result, field);
      else if (!same(after, before)) result = result.set(field, after);
    }
    return result;
  },
  build: (like, values, fields: readonly string[]) =>
    fields.reduce((record, field, index) => setField(record, field, values[index]), like.clear()),
};

/** The name that a `Record`'s class was given. */
export function recordName(record: unknown): string {
  const { displayName, name } = Object(record).constructor;
  return displayName || name || "Record";
}

/** The native `Map`. */
export const NATIVE_MAP: Kind<Map<unknown, unknown>> = {
  label: "a native Map",
  ...OF_ENTRIES,
  persistent: false,
  get: (map, key) => (map.has(key) ? map.get(key) : NONE),
  set: (map, key, value) => new Map(map).set(key, value),
  remove(map, key) {
    const result = new Map(map);
    result.delete(key);
    return result;
  },
  map: (map, visit) => editEntries(map, visit, () => new Map(map)) ?? map,
  build: (_, values, keys) => new Map(keys.map((key, index) => [key, values[index]])),
};
