import { badArgument, checkOptions } from "../data/access/arguments.js";
import { describe } from "../data/access/describe.js";
import { convertDeep, plainContainer, plainCopy } from "../data/deep/convert.js";
import type { Kind, Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { fault, surfacing } from "../data/values/fault.js";
import { isDate, isExactNumber, isInstance, tagOf } from "../data/values/leaves.js";
import { MARKER } from "./long-numbers.js";

const MARKED = /* @__PURE__ */ new RegExp(`"${MARKER}([^"]+)"`, "g");

/** Whether a value says how it is written as JSON. */
export function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === "object" && value !== null && "toJSON" in value && typeof value.toJSON === "function";
}

/** Whether a leaf is an instance that stands for an object of fields, as a database's row does. */
export function isRowLike(leaf: unknown): boolean {
  if (!isInstance(leaf) || kindOf(leaf) || ArrayBuffer.isView(leaf)) return false;
  if (hasToJson(leaf)) return isInstance(leaf.toJSON());
  return ["Object", "Error"].includes(tagOf(leaf)) || Object.keys(leaf).length > 0;
}

/** Immutable's own `toJSON` is another name for `toObject` or `toArray`, and would merge keys that print alike. */
function isImmutables(toJson: unknown, container: object): boolean {
  return toJson === Reflect.get(container, "toObject") || toJson === Reflect.get(container, "toArray");
}

/** A container as an object or an array, or what its `toJSON` gives. `visit` converts what is inside. */
export function jsonContainer(caller: string, kind: Kind, container: unknown, visit: Visit): unknown {
  if (!hasToJson(container) || (kind.persistent && isImmutables(container.toJSON, container))) {
    return plainContainer(caller, kind, container, visit);
  }
  const replacement = container.toJSON();
  const replacementKind = kindOf(replacement);
  if (replacementKind === undefined) return visit(replacement);
  // As in `JSON.stringify`, the result is not asked again. It may be `this.delete("secret")` or `{ ...this }`.
  return plainCopy(caller, replacementKind, replacement, (child, key) =>
    key === "toJSON" && typeof child === "function" ? undefined : visit(child, key),
  );
}

/** What `toJSON` gives for a leaf that a format has no spelling for. Without one, that is a fault. */
export function jsonStandIn(leaf: unknown, format: string): unknown {
  const invalidDate = isDate(leaf) && Number.isNaN(leaf.getTime());
  const replacement = hasToJson(leaf) && !invalidDate ? leaf.toJSON() : leaf;
  if (!Object.is(replacement, leaf)) return replacement;
  const what = invalidDate ? "an invalid Date" : describe(leaf);
  const remedy = isRowLike(leaf) ? ". Turn instances into data with plainObjects, from wend/clean" : "";
  throw fault((at) => `${format} cannot hold ${what}, which is at ${at}${remedy}`);
}

const convertContainer = (kind: Kind, container: unknown, visit: Visit): unknown =>
  jsonContainer("stringifyJson", kind, container, visit);

/** Writes data as JSON. `indent` is as `JSON.stringify` takes it. */
export function writeJson(data: unknown, indent: number | string | undefined): string {
  let marked = false;

  function convertLeaf(leaf: unknown, visit: Visit): unknown {
    if (typeof leaf === "string" || typeof leaf === "boolean" || leaf === null || leaf === undefined) return leaf;
    const isMinusZero = leaf === 0 && Object.is(leaf, -0);
    if (Number.isFinite(leaf) && !isMinusZero) return leaf;
    if (typeof leaf === "bigint" || isMinusZero || isExactNumber(leaf)) {
      marked = true;
      return MARKER + (isMinusZero ? "-0" : String(leaf));
    }
    return visit(jsonStandIn(leaf, "JSON"));
  }

  const plain = surfacing(() => convertDeep(data, convertContainer, convertLeaf));
  if (plain === undefined) throw badArgument("stringifyJson", "a value", plain);
  const text = JSON.stringify(plain, null, indent);
  return marked ? text.replace(MARKED, "$1") : text;
}

/**
 * Any data as JSON text, with every digit of a `bigint` or an `ExactNumber`. What JSON cannot hold, such as `NaN`, is
 * a `PathError`. As with `JSON.stringify`, `undefined` is left out of a map and is `null` in a sequence.
 *
 * @example
 * stringifyJson(keywordize({ ref: 9007199254740995n })); // => '{"ref":9007199254740995}'
 * stringifyJson({ a: [NaN] }); // throws PathError: JSON cannot hold the number NaN, which is at $.a[0]
 */
export function stringifyJson(data: unknown, options: { readonly indent?: number | string } = {}): string {
  checkOptions("stringifyJson", options, ["indent"]);
  const { indent = 0 } = options;
  if (typeof indent === "string" ? !/^[ \t]{0,10}$/.test(indent) : !(indent >= 0 && indent <= 10)) {
    throw badArgument("stringifyJson", "an indent of up to 10 spaces or tabs", indent);
  }
  return writeJson(data, indent);
}
