import type { Kind } from "./kind.js";
import { isKeyword } from "./leaves.js";
import { isNone, NONE, same } from "./none.js";

/** A plain or null-prototype object. */
export type PlainObject = { [key: string]: unknown };

/** V8 answers this for free inside `for…in`, which it does not do for `Object.hasOwn`. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: it is that very function
export const { hasOwnProperty } = Object.prototype;

/** Where `Object.prototype` is frozen, assigning a key such as `toString` throws. */
const ASSIGNABLE = !(/* @__PURE__ */ Object.isFrozen(Object.prototype));

/** Whether a value is an object whose prototype is this realm's `Object.prototype`. */
export function isOrdinaryObject(value: unknown): value is PlainObject {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Sets an own property, also where assigning would reach `__proto__`'s setter or a frozen prototype. */
export function setOwn(object: PlainObject, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    object[key] = value;
  }
}

function emptyLike(object: PlainObject): PlainObject {
  return isOrdinaryObject(object) ? {} : Object.create(Object.getPrototypeOf(object));
}

/** Where one line of code meets many shapes, assigning beats spreading. But it would run `__proto__`'s setter. */
export function copyOrdinary(object: PlainObject): PlainObject {
  return ASSIGNABLE && !hasOwnProperty.call(object, "__proto__") ? Object.assign({}, object) : { ...object };
}

function copy(object: PlainObject): PlainObject {
  const prototype = Object.getPrototypeOf(object);
  return prototype === Object.prototype ? copyOrdinary(object) : Object.setPrototypeOf({ ...object }, prototype);
}

/** Carries over the symbol-keyed properties, which are not data to wend but are still the user's. */
export function keepSymbols(from: PlainObject, to: PlainObject): PlainObject {
  for (const symbol of Object.getOwnPropertySymbols(from)) {
    if (Object.prototype.propertyIsEnumerable.call(from, symbol)) Reflect.set(to, symbol, Reflect.get(from, symbol));
  }
  return to;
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
  return hasOwnProperty.call(object, key) ? (object as PlainObject)[key] : NONE;
}

/** Plain and null-prototype objects. */
export const OBJECT: Kind<PlainObject> = {
  label: "an object",
  family: "map",
  persistent: false,
  size: (object) => Object.keys(object).length,
  slot: propertyName,
  get: ownValue,
  set(object, key: string, value) {
    const result = copy(object);
    if (hasOwnProperty.call(result, key)) result[key] = value;
    else setOwn(result, key, value);
    return result;
  },
  remove(object, key: string) {
    const result = copy(object);
    delete result[key];
    return result;
  },
  keys: (object) => Object.keys(object),
  values: (object) => Object.values(object),
  each(object, visit) {
    for (const key in object) if (hasOwnProperty.call(object, key) && visit(object[key], key)) return true;
    return false;
  },
  map(object, visit) {
    let result: PlainObject | undefined;
    for (const key in object) {
      if (!hasOwnProperty.call(object, key)) continue;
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
  build(like, values, keys: readonly string[]) {
    const result = emptyLike(like);
    for (const [index, key] of keys.entries()) setOwn(result, key, values[index]);
    return keepSymbols(like, result);
  },
};
