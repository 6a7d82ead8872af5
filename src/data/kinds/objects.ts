import { isKeyword } from "../values/leaves.js";
import { isNone, NONE, same } from "../values/none.js";
import type { Kind } from "./kind.js";

/** A plain or null-prototype object. */
export type PlainObject = { [key: string]: unknown };

/** V8 answers `owns.call(object, key)` faster than `Object.hasOwn`. */
export const owns = Object.prototype.hasOwnProperty;

/** Where `Object.prototype` is frozen, assigning a key such as `toString` throws. */
const ASSIGNABLE = !(/* @__PURE__ */ Object.isFrozen(Object.prototype));

/** Sets an own property, also where assigning would reach `__proto__`'s setter or a frozen prototype. */
function setOwn(object: PlainObject, key: string, value: unknown): PlainObject {
  if (!owns.call(Object.prototype, key) || owns.call(object, key)) object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  return object;
}

/** An ordinary object of these keys and values. A key that is repeated keeps its first place and its last value. */
export function objectOf(keys: readonly string[], values: readonly unknown[]): PlainObject {
  const object = {};
  let index = 0;
  for (const key of keys) setOwn(object, key, values[index++]);
  return object;
}

function withPrototypeOf(like: PlainObject, result: PlainObject): PlainObject {
  const prototype = Object.getPrototypeOf(like);
  return prototype === Object.prototype ? result : Object.setPrototypeOf(result, prototype);
}

/** Makes a new object like another. Symbol keys are not data to wend, but they are the user's, so they stay. */
export function makeLike(like: PlainObject, result: PlainObject): PlainObject {
  for (const symbol of Object.getOwnPropertySymbols(like)) {
    if (Object.prototype.propertyIsEnumerable.call(like, symbol))
      Reflect.set(result, symbol, Reflect.get(like, symbol));
  }
  return withPrototypeOf(like, result);
}

function copy(object: PlainObject): PlainObject {
  // Where one line of code meets many shapes, assigning beats spreading. But it would run `__proto__`'s setter.
  const assignable = ASSIGNABLE && !owns.call(object, "__proto__");
  return withPrototypeOf(object, assignable ? Object.assign({}, object) : { ...object });
}

/** A copy of an object in which the values of its keys have gone from `before` to `after`. `NONE` removes a key. */
export function withValues(
  object: PlainObject,
  keys: readonly unknown[],
  before: readonly unknown[],
  after: readonly unknown[],
): PlainObject {
  const result = copy(object);
  for (let i = 0; i < keys.length; i++) {
    if (isNone(after[i])) delete result[String(keys[i])];
    else if (!same(after[i], before[i])) result[String(keys[i])] = after[i];
  }
  return result;
}

/** A container without the symbol keys that an object may have, which `console.log` would show. */
export function withoutSymbols(kind: Kind, container: unknown): unknown {
  if (!isObjectOf(kind, container) || Object.getOwnPropertySymbols(container).length === 0) return container;
  return withPrototypeOf(container, objectOf(Object.keys(container), Object.values(container)));
}

/** The property that a key names, or `NONE`. */
export function propertyName(_: unknown, key: unknown): string | typeof NONE {
  if (typeof key === "string") return key;
  if (typeof key === "number" || typeof key === "bigint") return String(key);
  return isKeyword(key) ? key.text : NONE;
}

/** The value of an own property, or `NONE`. */
export function ownValue(object: unknown, key: string): unknown {
  // Cast: callers have found the object's kind.
  return owns.call(object, key) ? (object as PlainObject)[key] : NONE;
}

/** Whether a container that has this kind is an object. */
export function isObjectOf(kind: Kind | undefined, _container: unknown): _container is PlainObject {
  return kind === OBJECT;
}

/** Plain and null-prototype objects. No loop uses `for…in`, which is faster only until it has met one hash table. */
export const OBJECT: Kind<PlainObject> = {
  label: "an object",
  family: "map",
  persistent: false,
  size: (object) => Object.keys(object).length,
  slot: propertyName,
  get: ownValue,
  set: (object, key: string, value) => setOwn(copy(object), key, value),
  remove(object, key: string) {
    const result = copy(object);
    delete result[key];
    return result;
  },
  keys: (object) => Object.keys(object),
  values: (object) => Object.values(object),
  each(object, visit) {
    for (const key of Object.keys(object)) if (visit(object[key], key)) return true;
    return false;
  },
  map(object, visit) {
    let result: PlainObject | undefined;
    for (const key of Object.keys(object)) {
      const before = object[key];
      const after = visit(before, key);
      if (same(after, before)) continue;
      // The copy owns the key, so assigning to it cannot reach a prototype.
      result ??= copy(object);
      if (isNone(after)) delete result[key];
      else result[key] = after;
    }
    return result ?? object;
  },
  build: (like, values, keys: readonly string[]) => makeLike(like, objectOf(keys, values)),
};

/**
 * The quick way to a value: what an ordinary object holds under a name that `isQuickName`. It gives `undefined` for
 * every other case, which must then be looked up properly.
 */
export function quickValue(value: unknown, name: string): unknown {
  const ordinary = typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  // Cast: it was just found to be an ordinary object.
  return ordinary ? (value as PlainObject)[name] : undefined;
}

/** Whether a key is a name that no ordinary object inherits. */
export function isQuickName(key: unknown): key is string {
  return typeof key === "string" && !(key in Object.prototype);
}
