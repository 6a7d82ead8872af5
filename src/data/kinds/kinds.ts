import { isList, isOrdered, isPersistentMap, isRecord, isSeq, isSet, isStack } from "../values/immutable.js";
import { inspection } from "./inspection.js";
import type { Kind } from "./kind.js";
import { NATIVE_MAP, ORDERED_MAP, PERSISTENT_MAP, RECORD } from "./maps.js";
import { OBJECT } from "./objects.js";
import { kindOfSeq } from "./seqs.js";
import { ARRAY, INDEXED_SEQ, LIST, STACK } from "./sequences.js";
import { NATIVE_SET, ORDERED_SET, PERSISTENT_SET } from "./sets.js";

/** Whether a prototype is that of a built-in class, in any realm. A subclass's is not. */
function isBuiltIn(prototype: object, name: string): boolean {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof owner === "function" && owner.name === name && String(owner).includes("[native code]");
}

/** The kind of a class's instances, a function that finds it for each, or `null` if they are leaves. */
type Classification = Kind | ((instance: object) => Kind | undefined) | null;

/** Immer's draft of a `Map` or `Set` is a subclass that behaves as its base does. */
function kindOfDraft(instance: object): Kind | undefined {
  if (!Object.hasOwn(instance, Symbol.for("immer-state"))) return undefined;
  return instance instanceof Map ? NATIVE_MAP : NATIVE_SET;
}

/** Immutable's checks read marker properties, so they are put to the prototype: data cannot forge that. */
function classify(prototype: object): Classification {
  if (isBuiltIn(prototype, "Object")) return OBJECT;
  if (isBuiltIn(prototype, "Map")) return NATIVE_MAP;
  if (isBuiltIn(prototype, "Set")) return NATIVE_SET;
  if (prototype instanceof Map || prototype instanceof Set) return kindOfDraft;
  if (isPersistentMap(prototype)) return isOrdered(prototype) ? ORDERED_MAP : PERSISTENT_MAP;
  if (isSet(prototype)) return isOrdered(prototype) ? ORDERED_SET : PERSISTENT_SET;
  if (isList(prototype)) return LIST;
  if (isStack(prototype)) return STACK;
  if (isSeq(prototype)) return kindOfSeq;
  return isRecord(prototype) ? RECORD : null;
}

const classes = /* @__PURE__ */ new WeakMap<object, Classification>();

function kindOfInstance(instance: object, prototype: object): Kind | undefined {
  let found = classes.get(prototype);
  if (found === undefined) {
    found = classify(prototype);
    classes.set(prototype, found);
  }
  return (typeof found === "function" ? found(instance) : found) ?? inspection.inspector?.kindOf(instance);
}

/** The kind of a container, or `undefined` for a leaf. */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) return ARRAY;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null ? OBJECT : kindOfInstance(value, prototype);
}

/** Whether a kind is one of the sequences. */
export function isSequenceKind(kind: Kind | undefined): kind is Kind & { family: "sequence" } {
  return kind?.family === "sequence";
}

/** Whether a kind is one of the sets. */
export function isSetKind(kind: Kind | undefined): kind is Kind & { family: "set" } {
  return kind?.family === "set";
}

/** Whether a value is a container with nothing in it. Of a lazy sequence, it reads no further than the first item. */
export function isEmptyContainer(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind === undefined) return false;
  return kind === INDEXED_SEQ ? !kind.each(value, () => true) : kind.size(value) === 0;
}

/** Whether a value is what Clojure would hold in a vector: an array or a `List`. */
export function isVector(value: unknown): boolean {
  const kind = kindOf(value);
  return kind === ARRAY || kind === LIST;
}

/** Whether a kind of map can neither gain nor lose a key. */
export function hasFixedKeys(kind: Kind): boolean {
  return kind === RECORD;
}

/** Whether a kind of map keeps its keys in the order in which they were added. */
export function hasKeyOrder(kind: Kind): boolean {
  return kind !== PERSISTENT_MAP && kind !== RECORD;
}
