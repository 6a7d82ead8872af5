import { mayGenerate } from "./generate.js";
import type { Kind } from "./kind.js";
import { isKeyword } from "./leaves.js";
import { isNone, NONE, same } from "./none.js";
import { buildObject, canBuild, dropRemoved, type Layout, type PlainObject, setOwn } from "./object-builder.js";

// Loops here read `Object.keys` and `Object.values`. `for…in` is faster only until it has met one hash table.

/** V8 answers this faster than `Object.hasOwn`. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: it is that very function
export const { hasOwnProperty } = Object.prototype;

/** Where `Object.prototype` is frozen, assigning a key such as `toString` throws. */
const ASSIGNABLE = !(/* @__PURE__ */ Object.isFrozen(Object.prototype));

/** From this many keys on, building an object anew is faster than copying it. */
const WIDE = 12;

/** An object like another, with other contents. Symbol keys are not data to wend, but are the user's, so they stay. */
export function rebuild(
  like: PlainObject,
  values: readonly unknown[],
  keys: readonly string[],
  layout?: Layout,
): PlainObject {
  const result = buildObject(keys, values, layout);
  for (const symbol of Object.getOwnPropertySymbols(like)) {
    if (Object.prototype.propertyIsEnumerable.call(like, symbol))
      Reflect.set(result, symbol, Reflect.get(like, symbol));
  }
  return withPrototypeOf(like, result);
}

function withPrototypeOf(like: PlainObject, result: PlainObject): PlainObject {
  const prototype = Object.getPrototypeOf(like);
  return prototype === Object.prototype ? result : Object.setPrototypeOf(result, prototype);
}

function copy(object: PlainObject): PlainObject {
  const keys = mayGenerate() ? Object.keys(object) : undefined;
  if (keys !== undefined && keys.length >= WIDE && canBuild(keys)) return rebuild(object, Object.values(object), keys);
  // Where one line of code meets many shapes, assigning beats spreading. But it would run `__proto__`'s setter.
  const assignable = ASSIGNABLE && !hasOwnProperty.call(object, "__proto__");
  return withPrototypeOf(object, assignable ? Object.assign({}, object) : { ...object });
}

/** The property that a key names, or `NONE`. */
export function propertyName(_: unknown, key: unknown): string | typeof NONE {
  if (typeof key === "string") return key;
  if (typeof key === "number" || typeof key === "bigint") return String(key);
  return isKeyword(key) ? key.text : NONE;
}

/** Whether a container that has this kind is an object. */
export function isObjectOf(kind: Kind, _container: unknown): _container is PlainObject {
  return kind === OBJECT;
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
    const keys = Object.keys(object);
    const index = keys.indexOf(key);
    return index < 0 ? object : rebuild(object, Object.values(object).toSpliced(index, 1), keys.toSpliced(index, 1));
  },
  keys: (object) => Object.keys(object),
  values: (object) => Object.values(object),
  each(object, visit) {
    const keys = Object.keys(object);
    const values = Object.values(object);
    for (let i = 0; i < keys.length; i++) if (visit(values[i], keys[i])) return true;
    return false;
  },
  map(object, visit) {
    const keys = Object.keys(object);
    const values = Object.values(object);
    let changed = false;
    let removed = false;
    for (let i = 0; i < keys.length; i++) {
      const after = visit(values[i], keys[i]);
      if (same(after, values[i])) continue;
      values[i] = after;
      changed = true;
      removed ||= isNone(after);
    }
    if (removed) dropRemoved(keys, values);
    return changed ? rebuild(object, values, keys) : object;
  },
  build: rebuild,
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
