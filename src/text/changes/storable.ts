import { badArgument } from "../../data/access/arguments.js";
import type { Visit } from "../../data/kinds/kind.js";
import { hasKeyOrder, kindOf } from "../../data/kinds/kinds.js";
import { objectOf, owns, ownValue } from "../../data/kinds/objects.js";
import { Descent } from "../../data/values/depth.js";
import { within } from "../../data/values/fault.js";
import { isExactNumber } from "../../data/values/leaves.js";
import { NONE, same } from "../../data/values/none.js";
import { jsonContainer, jsonStandIn } from "../../json/stringify.js";
import { isContainer, isMap } from "./change.js";

/** An object without its undefined values. If it has no order of its own, it takes that of `model`. */
function tidied(map: object, model: unknown): unknown {
  const known = isMap(model) ? Object.keys(model).filter((key) => owns.call(map, key)) : [];
  const keys = [...new Set([...known, ...Object.keys(map)])].filter((key) => ownValue(map, key) !== undefined);
  return objectOf(
    keys,
    keys.map((key) => ownValue(map, key)),
  );
}

/**
 * A function's result as the objects, arrays and scalars that a text can hold, converted as `stringifyJson` does. What
 * it shares with the document is not read. Call it inside `surfacing`.
 */
export function storable(result: unknown, document: unknown, format: "JSON" | "YAML"): unknown {
  const descent = new Descent();

  function convertLeaf(leaf: unknown): unknown {
    const type = typeof leaf;
    if (type === "string" || type === "boolean" || type === "bigint" || leaf === null || leaf === undefined)
      return leaf;
    if (type === "number" ? format === "YAML" || Number.isFinite(leaf) : isExactNumber(leaf)) return leaf;
    return convert(jsonStandIn(leaf, format), NONE);
  }

  function convert(value: unknown, before: unknown, key?: unknown): unknown {
    if (same(value, before)) return value;
    try {
      const kind = kindOf(value);
      if (kind === undefined) return convertLeaf(value);
      let hasGaps = false;
      const visit: Visit = (child, childKey) => {
        const isName = typeof childKey === "string" || typeof childKey === "number";
        const converted = convert(
          child,
          isName && isContainer(before) ? ownValue(before, String(childKey)) : NONE,
          childKey,
        );
        hasGaps ||= converted === undefined;
        return converted;
      };
      descent.enter(value);
      const plain = jsonContainer("editText", kind, value, visit);
      descent.leave();
      if (Array.isArray(plain))
        return hasGaps || plain.includes(undefined) ? Array.from(plain, (item) => item ?? null) : plain;
      const isOrdered = hasKeyOrder(kind);
      return isMap(plain) && (hasGaps || !isOrdered) ? tidied(plain, isOrdered ? undefined : before) : plain;
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  if (typeof Reflect.get(Object(result), "then") === "function") {
    throw badArgument("editText", "a function that returns the data itself, not a promise of it", result);
  }
  const plain = convert(result, document);
  if (plain === undefined) throw badArgument("editText", "a function that returns the new data", plain);
  return plain;
}
