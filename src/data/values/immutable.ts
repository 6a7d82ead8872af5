import type * as I from "immutable";
import { isObject } from "./leaves.js";

// Immutable, known without importing it, so that a program on plain data does not ship it. A collection is known by
// the marks that Immutable's own `isList` and the like read, and a new one is made from one that is at hand.

/** The property that marks Immutable's collections of one sort. It is the same in every copy of Immutable. */
export function immutableMark(
  sort: "LIST" | "MAP" | "SET" | "STACK" | "SEQ" | "RECORD" | "INDEXED" | "KEYED" | "ORDERED",
) {
  return `@@__IMMUTABLE_${sort}__@@`;
}

function marked<Collection>(sort: Parameters<typeof immutableMark>[0]): (value: unknown) => value is Collection {
  const mark = immutableMark(sort);
  return (value): value is Collection => isObject(value) && mark in value && Reflect.get(value, mark) === true;
}

/** Whether a value is marked as a `List`. Data can forge a mark, so ask this of a prototype, or after `kindOf`. */
export const isList = /* @__PURE__ */ marked<I.List<unknown>>("LIST");
/** As `isList`, for a `Map` or an `OrderedMap`. */
export const isPersistentMap = /* @__PURE__ */ marked<I.Map<unknown, unknown>>("MAP");
/** As `isList`, for a `Set` or an `OrderedSet`. */
export const isSet = /* @__PURE__ */ marked<I.Set<unknown>>("SET");
/** As `isList`, for a `Stack`. */
export const isStack = /* @__PURE__ */ marked<I.Stack<unknown>>("STACK");
/** As `isList`, for any `Seq`. */
export const isSeq = /* @__PURE__ */ marked<I.Seq<unknown, unknown>>("SEQ");
/** As `isList`, for a `Record`. */
export const isRecord = /* @__PURE__ */ marked<I.Record<Record<string, unknown>>>("RECORD");
/** As `isList`, for a collection with indexes. */
export const isIndexed = /* @__PURE__ */ marked<I.Collection.Indexed<unknown>>("INDEXED");
/** As `isList`, for a collection with keys. */
export const isKeyed = /* @__PURE__ */ marked<I.Collection.Keyed<unknown, unknown>>("KEYED");
/** As `isList`, for a collection that keeps an order. */
export const isOrdered = /* @__PURE__ */ marked<I.OrderedCollection<unknown>>("ORDERED");

/** An empty collection of each kind, all from one copy of Immutable. */
export interface Empties {
  readonly list: I.List<unknown>;
  readonly stack: I.Stack<unknown>;
  readonly seq: I.Seq.Indexed<unknown>;
  readonly map: I.Map<unknown, unknown>;
  readonly orderedMap: I.OrderedMap<unknown, unknown>;
  readonly set: I.Set<unknown>;
  readonly orderedSet: I.OrderedSet<unknown>;
}

const emptiesByClass = /* @__PURE__ */ new WeakMap<object, Empties>();

/** The empty collections of the copy of Immutable that made a collection or a `Record`. */
export function emptiesLike(persistent: unknown): Empties {
  const prototype = Object.getPrototypeOf(persistent);
  let empties = emptiesByClass.get(prototype);
  if (empties === undefined) {
    // Cast: callers have found its kind. `clear` would be shorter, but it empties a draft of `withMutations` in place.
    const list = (persistent as I.Collection<unknown, unknown>).toSeq().take(0).toList();
    empties = {
      list,
      stack: list.toStack(),
      seq: list.toSeq(),
      map: list.toMap(),
      orderedMap: list.toOrderedMap(),
      set: list.toSet(),
      orderedSet: list.toOrderedSet(),
    };
    emptiesByClass.set(prototype, empties);
  }
  return empties;
}

/** What Immutable takes for a value object. */
function hasEquality(value: Partial<I.ValueObject>): value is I.ValueObject {
  return typeof value.equals === "function" && typeof value.hashCode === "function";
}

/** Whether Immutable takes two values for one: they are the same after `valueOf`, or value objects that are equal. */
export function sameByValue(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (!a || !b) return false;
  const unwrap = typeof a.valueOf === "function" && typeof b.valueOf === "function";
  const x = unwrap ? a.valueOf() : a;
  const y = unwrap ? b.valueOf() : b;
  return x === y || Object.is(x, y) || Boolean(x && y && hasEquality(x) && hasEquality(y) && x.equals(y));
}

/** The hash that Immutable gives a string, which is Java's. It decides the order of a `Map` with such keys. */
export function hashOfText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}
