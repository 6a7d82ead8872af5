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

type AnyList = List<unknown>;

/**
 * A draft to write a changed `List` into. That shares the unchanged nodes. It also avoids new ones, which V8 may put in
 * the old generation, where they keep every short-lived result alive.
 */
export function draftOf(list: AnyList): AnyList {
  const draft = list.asMutable();
  // A list that is its own draft is open in the user's `withMutations`.
  return draft === list ? emptiesLike(list).list.concat(list.toArray()).asMutable() : draft;
}

/** Whether a container that has this kind is a `List`. */
export function isListOf(kind: Kind, _container: unknown): _container is AnyList {
  return kind === LIST;
}

function mapList(list: AnyList, visit: Visit): AnyList {
  let draft: AnyList | undefined;
  let kept = 0;
  for (let index = 0; index < list.size; index++) {
    const before = list.get(index);
    const after = visit(before, index);
    if (draft === undefined) {
      if (same(after, before)) continue;
      draft = draftOf(list);
      kept = index;
    }
    // `set` takes 0 and -0 for the same, and would skip the write.
    if (after === 0) draft.set(kept, 1);
    if (!isNone(after)) draft.set(kept++, after);
  }
  if (draft === undefined) return list;
  return (kept < draft.size ? draft.setSize(kept) : draft).asImmutable();
}

/** Immutable's `List`. It edits without the copy that the other kinds need, and `get` is faster than its iterator. */
export const LIST: Kind<AnyList> = {
  label: "a List",
  family: "sequence",
  persistent: true,
  size: (list) => list.size,
  slot: (list, key) => (isInteger(key) ? (key < 0 ? key + list.size : key) : NONE),
  get: (list, index: number) => (index < 0 ? NONE : list.get(index, NONE)),
  set(list, index: number, value) {
    checkWritable(index, list.size);
    return list.set(index, value);
  },
  remove: (list, index: number) => list.remove(index),
  keys: (list) => [...Array(list.size).keys()],
  values: (list) => list.toArray(),
  each(list, visit) {
    for (let index = 0; index < list.size; index++) if (visit(list.get(index), index)) return true;
    return false;
  },
  map: mapList,
  build: (like, values) => emptiesLike(like).list.concat(values),
};
