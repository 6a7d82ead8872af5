import { kindOf } from "../data/kinds/kinds.js";
import { isDate, isRegExp, tagOf } from "../data/values/leaves.js";
import { NONE } from "../data/values/none.js";
import { hasToJson } from "../json/stringify.js";

/** Whether a value is an object that is no container, and that `equals` knows only by its identity. */
export function isKnownByIdentity(value: unknown): value is object {
  if (typeof value !== "object" || value === null || kindOf(value) || isDate(value)) return false;
  return !("equals" in value && "hashCode" in value);
}

/** Whether two instances are of one class. A built-in class is the same in every realm, and a `Buffer` is its bytes. */
export function ofOneClass(a: object, b: object): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  if (ArrayBuffer.isView(a)) return tagOf(a) === tagOf(b);
  return String(a.constructor).includes("[native code]") && String(a.constructor) === String(b.constructor);
}

/** An error without its stack, which says only where it was made. */
function errorContent(error: object): object {
  const names = ["name", "message", "cause", "errors", ...Object.keys(error)];
  const shown = names.filter((name) => name !== "stack" && name in error);
  return Object.fromEntries(shown.map((name) => [name, Reflect.get(error, name)]));
}

/** The data that an instance stands for. It is `NONE` for one that shows nothing of itself, such as a promise. */
export function contentOf(instance: object): unknown {
  const tag = tagOf(instance);
  if (tag.endsWith("ArrayBuffer")) return [...new Uint8Array(Object(instance))];
  if (ArrayBuffer.isView(instance)) {
    const { buffer, byteOffset, byteLength } = instance;
    return Array.from(tag === "DataView" ? new Uint8Array(buffer, byteOffset, byteLength) : Object(instance));
  }
  if (isRegExp(instance)) return String(instance);
  if (tag === "Error" || instance instanceof Error) return errorContent(instance);
  const json = hasToJson(instance) ? instance.toJSON() : instance;
  // As in JSON, what `toJSON` gives is not asked for its own `toJSON`.
  if (json !== instance) return isKnownByIdentity(json) && tagOf(json) === "Object" ? { ...json } : json;
  if (["Number", "String", "Boolean", "BigInt"].includes(tag)) return instance.valueOf();
  const fields = { ...instance };
  const hasFields = Object.keys(fields).length > 0;
  // Reading an iterator would use it up.
  if (Symbol.iterator in instance && !("next" in instance)) {
    const entries =
      instance instanceof Map ? new Map(instance) : instance instanceof Set ? new Set(instance) : [...Object(instance)];
    return hasFields ? { "[entries]": entries, ...fields } : entries;
  }
  return hasFields || tag === "Object" ? fields : NONE;
}
