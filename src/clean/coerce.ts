import { badArgument, checkOptions } from "../data/access/arguments.js";
import { surfacing } from "../data/values/fault.js";
import { placeOf } from "../data/values/location.js";
import { isVacant, NONE } from "../data/values/none.js";
import { CONVERSIONS, cannotConvert, type ScalarType } from "../json/scalars.js";
import { link } from "../path/link.js";
import { runByName } from "../path/names.js";
import type { Next } from "../path/navigator.js";
import { flatten } from "../path/steps.js";
import type { Said, Unsaid } from "../types/generic.js";
import type { Path } from "../types/steps.js";
import type { PathCleaner } from "./types/outcome.js";

/** What to do with a value that cannot be converted. A function gives its replacement, which may be `NONE`. */
type OnInvalid = "throw" | "keep" | "remove" | ((value: unknown, location: unknown[]) => unknown);

interface CoerceOptions<Type = "date", Handler = OnInvalid> {
  readonly onInvalid?: Handler;
  /** Cuts a time off at the millisecond, which is all that a `Date` holds. */
  readonly truncate?: Type extends "date" ? boolean : never;
}

/**
 * Converts a path's matches strictly. Nil stays nil. What could be read in two ways, or only with a loss, is a
 * `PathError` with its location, unless `onInvalid` says otherwise.
 *
 * @example
 * coerce([ALL, "qty"], "number")([{ qty: "2" }, { qty: null }]); // => [{ qty: 2 }, { qty: null }]
 * coerce("qty", "number")({ qty: "1,5" }); // throws PathError: Cannot make a number of the string "1,5" at $.qty
 * coerce([], "date", { truncate: true })("1970-01-01 00:00:00.001999+00"); // => new Date(1)
 */
export function coerce<
  const P extends Path,
  Type extends ScalarType,
  const Handler extends OnInvalid | Unsaid = OnInvalid | Unsaid,
>(
  path: P,
  type: Type,
  options?: CoerceOptions<Type, Handler>,
): PathCleaner<["coerce", P, Type, Said<Handler, "throw">]>;
export function coerce(path: Path, type: ScalarType, options: CoerceOptions = {}): unknown {
  if (!Object.hasOwn(CONVERSIONS, type)) throw badArgument("coerce", '"number", "boolean", "date" or "string"', type);
  checkOptions("coerce", options, ["onInvalid", "truncate"]);
  const { onInvalid = "throw", truncate = false } = options;
  if (typeof truncate !== "boolean") throw badArgument("coerce", "true or false for truncate", truncate);
  if (truncate && type !== "date") throw badArgument("coerce", 'the type "date" to truncate', type);
  if (typeof onInvalid !== "function" && !["throw", "keep", "remove"].includes(onInvalid)) {
    throw badArgument("coerce", '"throw", "keep", "remove" or a function for onInvalid', onInvalid);
  }
  const steps = flatten(path);
  return (data: unknown) => {
    const run = runByName();
    const trail: unknown[] = [];
    // Only a function is told the location. An error finds its own as it unwinds.
    if (typeof onInvalid === "function") run.trail = trail;
    const convert: Next = (value) => {
      const result = isVacant(value) ? { value } : CONVERSIONS[type](value, truncate);
      if ("value" in result) return result.value;
      if (typeof onInvalid === "function") return onInvalid(value, placeOf(trail).location);
      if (onInvalid !== "throw") return onInvalid === "keep" ? value : NONE;
      const wouldTruncate = type === "date" && "value" in CONVERSIONS.date(value, true);
      throw cannotConvert(
        type,
        value,
        result.problem + (wouldTruncate ? ". Pass { truncate: true } to drop the rest" : ""),
      );
    };
    return surfacing(() => link(steps, "transform", convert, run)(data));
  };
}
