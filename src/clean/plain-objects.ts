import { badArgument, checkArray, checkOptions, isFunction } from "../data/access/arguments.js";
import { mapChildren } from "../data/access/children.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { buildObject } from "../data/kinds/object-builder.js";
import { containsItself, Descent } from "../data/values/depth.js";
import { surfacing, within } from "../data/values/fault.js";
import { isDate, isInstance, isObject, tagOf } from "../data/values/leaves.js";
import { NONE } from "../data/values/none.js";
import { hasToJson } from "../json/stringify.js";
import { isError } from "./instances/shown.js";
import type { Cleaner } from "./types/outcome.js";

type Class = abstract new (...args: never) => unknown;

/** What becomes of the objects of one class. */
type Treatment = "stays" | "container" | "fields" | "error" | "map" | "set";

function treatmentOf(object: object, keep: readonly Class[]): Treatment {
  if (kindOf(object)) return "container";
  if (!isInstance(object) || isDate(object) || ArrayBuffer.isView(object)) return "stays";
  if (keep.some((kept) => object instanceof kept)) return "stays";
  if (object instanceof Map) return "map";
  return object instanceof Set ? "set" : isError(object) ? "error" : "fields";
}

/** An instance's own data, in a container. One that keeps it elsewhere, as a `RegExp` or a `Blob` does, stays. */
function ownData(instance: object, treatment: Treatment): unknown {
  if (treatment === "map") return new Map(Object(instance));
  if (treatment === "set") return new Set(Object(instance));
  const unlisted = (name: string): unknown => Reflect.get(instance, name);
  const source =
    treatment === "error" ? { name: unlisted("name"), message: unlisted("message"), ...instance } : instance;
  const [keys, values] = [Object.keys(source), Object.values(source)];
  if ((keys.length === 0 && tagOf(instance) !== "Object") || tagOf(instance) === "String") return instance;
  if (!values.some(isFunction)) return buildObject(keys, values);
  // A method that is an own property would still speak for the instance.
  const isData = (_: unknown, index: number) => !isFunction(values[index]);
  return buildObject(keys.filter(isData), values.filter(isData));
}

function withPlainObjects(data: unknown, keep: readonly Class[]): unknown {
  const descent = new Descent();
  const treatments = new Map<unknown, Treatment>();
  // Rows share the rows that they are joined to, so one that holds others is converted once. It has `NONE` meanwhile.
  const converted = new Map<object, unknown>();

  function treatmentFor(value: unknown): Treatment {
    if (!isObject(value)) return "stays";
    const prototype = Object.getPrototypeOf(value);
    const known = treatments.get(prototype);
    if (known !== undefined) return known;
    const treatment = treatmentOf(value, keep);
    treatments.set(prototype, treatment);
    return treatment;
  }

  const mayChange = (value: unknown) => treatmentFor(value) !== "stays";

  function convertChildren(value: unknown): unknown {
    const kind = kindOf(value);
    if (kind === undefined) return value;
    descent.enter(value);
    const result = mapChildren(kind, value, visit);
    descent.leave();
    return result;
  }

  /** As in `JSON.stringify`, what `toJSON` gives is not asked for its own. */
  function dataOf(instance: object, treatment: Treatment): unknown {
    if (!hasToJson(instance)) return ownData(instance, treatment);
    const json = instance.toJSON();
    const inner = treatmentFor(json);
    const isOpened = isObject(json) && inner !== "stays" && (inner !== "container" || Object.hasOwn(json, "toJSON"));
    return isOpened ? ownData(json, inner) : json;
  }

  function convertInstance(instance: object, treatment: Treatment): unknown {
    const known = converted.get(instance);
    if (known === NONE) throw containsItself();
    if (known !== undefined) return known;
    const own = dataOf(instance, treatment);
    if (!kindOf(own)?.values(own).some(mayChange)) return own;
    converted.set(instance, NONE);
    const result = convertChildren(own);
    converted.set(instance, result);
    return result;
  }

  const visit: Visit = (value, key) => {
    const treatment = treatmentFor(value);
    if (treatment === "stays") return value;
    try {
      return treatment === "container" ? convertChildren(value) : convertInstance(Object(value), treatment);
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
