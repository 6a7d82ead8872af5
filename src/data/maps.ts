import { Map as ImmutableMap, type Record as ImmutableRecord, OrderedMap } from "immutable";
import { fault } from "./fault.js";
import type { Kind, Visit } from "./kind.js";
import { NONE } from "./none.js";
import type { PlainObject } from "./object-builder.js";
import { propertyName } from "./objects.js";

type Entries = Iterable<readonly [unknown, unknown]>;
type PersistentMap = ImmutableMap<unknown, unknown>;
type AnyRecord = ImmutableRecord<PlainObject>;

/** Visits entries through an iterator, which uses far less of the call stack than Immutable's `forEach`. */
function eachEntry(entries: Entries, visit: Visit): boolean {
  for (const entry of entries) if (visit(entry[1], entry[0])) return true;
  return false;
}

function mapPersistent(map: PersistentMap, visit: Visit): PersistentMap {
  let draft: PersistentMap | undefined;
  for (const entry of map) {
    const after = visit(entry[1], entry[0]);
    if (Object.is(after, entry[1])) continue;
    draft ??= map.asMutable();
    if (after === NONE) draft.remove(entry[0]);
    else draft.set(entry[0], after);
  }
  return draft ? draft.asImmutable() : map;
}

function persistentMapKind(label: string, empty: () => PersistentMap): Kind<PersistentMap> {
  return {
    label,
    family: "map",
    persistent: true,
    size: (map) => map.size,
    slot: (_, key) => key,
    get: (map, key) => map.get(key, NONE),
    set: (map, key, value) => map.set(key, value),
    remove: (map, key) => map.remove(key),
    keys: (map) => [...map.keys()],
    values: (map) => [...map.values()],
    each: eachEntry,
    map: mapPersistent,
    build: (_, values, keys) =>
      empty().withMutations((draft) => {
        for (let i = 0; i < keys.length; i++) draft.set(keys[i], values[i]);
      }),
  };
}

/** Immutable's `Map`. */
export const PERSISTENT_MAP = /* @__PURE__ */ persistentMapKind("a Map", () => ImmutableMap<unknown, unknown>());

/** Immutable's `OrderedMap`. */
export const ORDERED_MAP = /* @__PURE__ */ persistentMapKind("an OrderedMap", () => OrderedMap());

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
  slot: propertyName,
  get: (record, field: string) => (record.has(field) ? record.get(field) : NONE),
  set: setField,
  remove: (record, field: string) =>
    Object.is(record.remove(field).get(field), record.get(field)) ? record : record.remove(field),
  keys: (record) => Array.from(record, (entry) => entry[0]),
  values: (record) => Array.from(record, (entry) => entry[1]),
  each: eachEntry,
  map(record, visit) {
    let result = record;
    for (const [field, before] of record) {
      const after = visit(before, field);
      if (after === NONE) result = RECORD.remove(result, field);
      else if (!Object.is(after, before)) result = result.set(field, after);
    }
    return result;
  },
  build: (like, values, fields: readonly string[]) =>
    fields.reduce((record, field, index) => setField(record, field, values[index]), like.clear()),
};

/** The native `Map`. */
export const NATIVE_MAP: Kind<Map<unknown, unknown>> = {
  label: "a native Map",
  family: "map",
  persistent: false,
  size: (map) => map.size,
  slot: (_, key) => key,
  get: (map, key) => (map.has(key) ? map.get(key) : NONE),
  set: (map, key, value) => new Map(map).set(key, value),
  remove(map, key) {
    const result = new Map(map);
    result.delete(key);
    return result;
  },
  keys: (map) => [...map.keys()],
  values: (map) => [...map.values()],
  each: eachEntry,
  map(map, visit) {
    let result: Map<unknown, unknown> | undefined;
    for (const entry of map) {
      const after = visit(entry[1], entry[0]);
      if (Object.is(after, entry[1])) continue;
      result ??= new Map(map);
      if (after === NONE) result.delete(entry[0]);
      else result.set(entry[0], after);
    }
    return result ?? map;
  },
  build: (_, values, keys) => new Map(keys.map((key, index) => [key, values[index]])),
};
