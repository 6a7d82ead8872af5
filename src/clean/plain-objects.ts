import { badArgument, checkArray, checkOptions } from "../data/access/arguments.js";
import { mapChildren } from "../data/access/children.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { buildObject } from "../data/kinds/object-builder.js";
import { containsItself, Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { isDate, isInstance, tagOf } from "../data/values/leaves.js";
import { NONE } from "../data/values/none.js";
import { hasToJson } from "../json/stringify.js";
import { isError } from "./instances/shown.js";
import type { Cleaner } from "./types/outcome.js";

type Class = abstract new (...args: never) => unknown;

/** An instance's own data, in a container. One that keeps it elsewhere, as a `RegExp` or a `Blob` does, stays. */
function ownData(instance: object): unknown {
  if (instance instanceof Map) return new Map(instance);
  if (instance instanceof Set) return new Set(instance);
  const own = Object.keys(instance);
  const names = isError(instance) ? [...new Set(["name", "message", ...own])] : own;
  if (names.length === 0 && tagOf(instance) !== "Object") return instance;
  const fields: string[] = [];
  const values: unknown[] = [];
  for (const name of names) {
    const value: unknown = Reflect.get(instance, name);
    // A method that is an own property would still speak for the instance.
    if (typeof value !== "function" && fields.push(name)) values.push(value);
  }
  return buildObject(fields, values);
}

function withPlainObjects(data: unknown, keep: readonly Class[]): unknown {
  const descent = new Descent();
  // Rows share the rows that they are joined to, so each is converted once. One that is under way has `NONE`.
  const converted = new Map<object, unknown>();
  const isConvertible = (value: unknown): value is object =>
    isInstance(value) &&
    !kindOf(value) &&
    !isDate(value) &&
    !ArrayBuffer.isView(value) &&
    !keep.some((kept) => value instanceof kept);

  function convertChildren(value: unknown): unknown {
    const kind = kindOf(value);
    if (kind === undefined) return value;
    descent.enter(value);
    const result = mapChildren(kind, value, visit);
    descent.leave();
    return result;
  }

  function convertInstance(instance: object): unknown {
    const known = converted.get(instance);
    if (known === NONE) throw containsItself();
    if (known !== undefined) return known;
    converted.set(instance, NONE);
    const json = hasToJson(instance) ? instance.toJSON() : instance;
    // As in `JSON.stringify`, what `toJSON` gives is not asked for its own.
    const isOpened = isConvertible(json) || (hasToJson(json) && Object.hasOwn(json, "toJSON"));
    const result = convertChildren(isOpened ? ownData(json) : json);
    converted.set(instance, result);
    return result;
  }

  const visit: Visit = (value, key) => {
    if (typeof value !== "object") return value;
    try {
      return isConvertible(value) ? convertInstance(value) : convertChildren(value);
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
  return visit(data);
}

/**
 * Turns instances at any depth into what their `toJSON` gives, or else into their own properties, so that later
 * cleaners see inside a database's rows. Dates, bytes, keywords, exact numbers and the classes in `keep` stay.
 *
 * @example
 * class Row { user_id = 1; }
 * pipeline(plainObjects(), camelKeys())([new Row()]); // => [{ userId: 1 }]
 */
export function plainObjects<Kept extends Class = never>(options?: {
  readonly keep?: readonly Kept[];
}): Cleaner<["plainObjects", Kept extends { prototype: infer Instance } ? Instance : never]>;
export function plainObjects(options: { readonly keep?: readonly Class[] } = {}): unknown {
  checkOptions("plainObjects", options, ["keep"]);
  const { keep = [] } = options;
  checkArray("plainObjects", "an array of classes to keep", keep);
  const classes = [...keep];
  for (const kept of classes)
    if (typeof kept !== "function" || !kept.prototype) throw badArgument("plainObjects", "a class to keep", kept);
  return (data: unknown) => surfacing(() => withPlainObjects(data, classes));
}
