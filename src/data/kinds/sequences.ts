import type { Collection, List } from "immutable";
import { fault } from "../values/fault.js";
import { emptiesLike } from "../values/immutable.js";
import { isNone, NONE, same } from "../values/none.js";
import type { Kind, Visit } from "./kind.js";

type Items = readonly unknown[];
type Indexed = Collection.Indexed<unknown>;

function isInteger(key: unknown): key is number {
  return Number.isInteger(key);
}

function checkWritable(index: number, size: number): void {
  if (index >= 0 && index <= size) return;
  const wanted = index < 0 ? index - size : index;
  throw fault((at) => `Index ${wanted} is out of range: the sequence at ${at} has length ${size}`);
}

/** Replaces each item, or removes it on `NONE`. Returns `items` itself if nothing changed. */
export function mapItems(items: Items, visit: Visit): Items {
  let result: unknown[] | undefined;
  let kept = 0;
  for (let index = 0; index < items.length; index++) {
    const before = items[index];
    const after = visit(before, index);
    if (result === undefined) {
      if (same(after, before)) continue;
      result = items.slice();
      kept = index;
    }
    if (!isNone(after)) result[kept++] = after;
  }
  if (result === undefined) return items;
  if (kept < result.length) result.length = kept;
  return result;
}

/** Arrays. */
export const ARRAY: Kind<Items> = {
  label: "an array",
  family: "sequence",
  persistent: false,
  size: (array) => array.length,
  slot: (array, key) => (isInteger(key) ? (key < 0 ? key + array.length : key) : NONE),
  get: (array, index: number) => (index >= 0 && index < array.length ? array[index] : NONE),
  set(array, index: number, value) {
    checkWritable(index, array.length);
    const result = array.slice();
    result[index] = value;
    return result;
  },
  remove: (array, index: number) => array.toSpliced(index, 1),
  keys: (array) => [...array.keys()],
  values: (array) => array,
  each(array, visit) {
    for (let index = 0; index < array.length; index++) if (visit(array[index], index)) return true;
    return false;
  },
  map: mapItems,
  build: (_, values) => values,
};

/** A size, unless it is that of an endless `Seq`. */
export function finite<Size>(size: Size): Size {
  if (size === Number.POSITIVE_INFINITY) throw fault((at) => `The sequence at ${at} is endless`);
  return size;
}

/** A lazy `Seq` may not know its size. */
function sizeOf(sequence: Indexed): number {
  return "size" in sequence && typeof sequence.size === "number" ? sequence.size : sequence.count();
}

function itemsOf(sequence: Indexed): Items {
  if ("size" in sequence) finite(sequence.size);
  return sequence.toArray();
}

function indexedKind(label: string, from: (items: Items, like: Indexed) => Indexed): Kind<Indexed> {
  return {
    label,
    family: "sequence",
    persistent: true,
    size: sizeOf,
    slot: (sequence, key) => (isInteger(key) ? (key < 0 ? key + finite(sizeOf(sequence)) : key) : NONE),
    get: (sequence, index: number) => (index < 0 ? NONE : sequence.get(index, NONE)),
    set: (sequence, index, value) => from(ARRAY.set(itemsOf(sequence), index, value), sequence),
    remove: (sequence, index) => from(ARRAY.remove(itemsOf(sequence), index), sequence),
    keys: (sequence) => ARRAY.keys(itemsOf(sequence)),
    values: itemsOf,
    each(sequence, visit) {
      let index = 0;
      for (const item of sequence) if (visit(item, index++)) return true;
      return false;
    },
    map(sequence, visit) {
      const before = itemsOf(sequence);
      const after = mapItems(before, visit);
      return after === before ? sequence : from(after, sequence);
    },
    build: (like, values) => from(values, like),
  };
}

/** Immutable's `Stack`. */
export const STACK = /* @__PURE__ */ indexedKind("a Stack", (items, like) => emptiesLike(like).stack.pushAll(items));

/** Immutable's indexed `Seq`, which may be lazy or endless. */
export const INDEXED_SEQ = /* @__PURE__ */ indexedKind("a Seq", (items, like) => emptiesLike(like).seq.concat(items));

/**
 * A `List` of the items, written over the old one where it has their length. That shares the unchanged nodes. It also
 * avoids new ones, which V8 may put in the old generation, where they keep every short-lived result alive.
 */
function listOf(items: Items, old: Indexed): Indexed {
  const draft = old.toList().asMutable();
  // A list that is its own draft is open in the user's `withMutations`.
  if (draft === old || draft.size !== items.length) return emptiesLike(old).list.concat(items);
  for (let i = 0; i < items.length; i++) {
    // `set` takes 0 and -0 for the same, and would skip the write.
    if (items[i] === 0) draft.set(i, 1);
    draft.set(i, items[i]);
  }
  return draft.asImmutable();
}

/** Immutable's `List`. It shares structure, so it edits without the copy that the other kinds need. */
export const LIST: Kind<Indexed> = /* @__PURE__ */ Object.assign(/* @__PURE__ */ indexedKind("a List", listOf), {
  set(list: List<unknown>, index: number, value: unknown) {
    checkWritable(index, list.size);
    return list.set(index, value);
  },
  remove: (list: List<unknown>, index: number) => list.remove(index),
});
