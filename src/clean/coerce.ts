import { badArgument, checkOptions } from "../data/access/arguments.js";
import { surfacing } from "../data/values/fault.js";
import { placeOf } from "../data/values/location.js";
import { isVacant, NONE } from "../data/values/none.js";
import { CONVERSIONS, cannotConvert, type DateReading, type ScalarType } from "../json/scalars.js";
import { link } from "../path/link.js";
import { runByName } from "../path/names.js";
import type { Next } from "../path/navigator.js";
import { flatten } from "../path/steps.js";
import type { Said, Unsaid } from "../types/generic.js";
import type { Path } from "../types/steps.js";
import type { PathCleaner } from "./types/outcome.js";

/** What to do with a value that cannot be converted. A function gives its replacement, which may be `NONE`. */
type OnInvalid = "throw" | "keep" | "remove" | ((value: unknown, location: unknown[]) => unknown);

interface CoerceOptions<Type = "date", Handler = OnInvalid, Unit = DateReading["unit"]> {
  readonly onInvalid?: Handler;
  /** Cuts a time off at the millisecond, which is all that a `Date` holds. */
  readonly truncate?: Type extends "date" ? boolean : never;
  /** Takes a number, also as text, for a count of these since 1970. */
  readonly unit?: Type extends "date" ? Unit : never;
  /** Takes a time that has no zone to be in this one. */
  readonly zone?: Type extends "date" ? DateReading["zone"] : never;
}

/** Each option for dates, the values that it takes, and how an error offers it. */
const DATE_OPTIONS = [
  ["truncate", [true, false], "{ truncate: true } to drop the rest"],
  ["unit", ["milliseconds", "seconds"], '{ unit: "seconds" } or { unit: "milliseconds" } if it counts from 1970'],
  ["zone", ["utc"], '{ zone: "utc" } if it is in UTC'],
] as const;

function checkDateOptions(type: ScalarType, reading: DateReading): void {
  for (const [name, values] of DATE_OPTIONS) {
    const given = reading[name];
    if (given !== undefined && !values.some((value) => value === given))
      throw badArgument("coerce", `${values.map((value) => JSON.stringify(value)).join(" or ")} for ${name}`, given);
    if (given && type !== "date")
      throw badArgument("coerce", `the type "date" ${name === "truncate" ? "to" : "for"} ${name}`, type);
  }
}

/** Names the option that would take a date past its problem. */
function remedyFor(value: unknown, problem: string, reading: DateReading): string {
  const helpful = DATE_OPTIONS.find(([name, [setting]]) => {
    const result = CONVERSIONS.date(value, { ...reading, [name]: reading[name] || setting });
    return "value" in result || result.problem !== problem;
  });
  return helpful ? `. Pass ${helpful[2]}` : "";
}

/**
 * Converts a path's matches strictly. Nil stays nil. What could be read in two ways, or only with a loss, is a
 * `PathError` with its location, unless `onInvalid` says otherwise.
 *
 * @example
 * coerce([ALL, "qty"], "number")([{ qty: "2" }, { qty: null }]); // => [{ qty: 2 }, { qty: null }]
 * coerce("qty", "number")({ qty: "1,5" }); // throws PathError: Cannot make a number of the string "1,5" at $.qty
 * coerce([], "date", { truncate: true })("1970-01-01 00:00:00.001999+00"); // => new Date(1)
 * coerce([ALL], "date", { unit: "seconds", zone: "utc" })([60, "1970-01-01 00:02"]); // => [new Date(60000), new Date(120000)]
 */
export function coerce<
  const P extends Path,
  Type extends ScalarType,
  const Handler extends OnInvalid | Unsaid = OnInvalid | Unsaid,
  Unit extends DateReading["unit"] = undefined,
>(
  path: P,
  type: Type,
  options?: CoerceOptions<Type, Handler, Unit>,
): PathCleaner<["coerce", P, Type | (Unit extends string ? "epoch" : never), Said<Handler, "throw">]>;
export function coerce(path: Path, type: ScalarType, options: CoerceOptions = {}): unknown {
  if (!Object.hasOwn(CONVERSIONS, type)) throw badArgument("coerce", '"number", "boolean", "date" or "string"', type);
  checkOptions("coerce", options, ["onInvalid", "truncate", "unit", "zone"]);
  const { onInvalid = "throw", ...reading } = options;
  checkDateOptions(type, reading);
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
      const result = isVacant(value) ? { value } : CONVERSIONS[type](value, reading);
      if ("value" in result) return result.value;
      if (typeof onInvalid === "function") return onInvalid(value, placeOf(trail).location);
      if (onInvalid !== "throw") return onInvalid === "keep" ? value : NONE;
      throw cannotConvert(
        type,
        value,
        result.problem + (type === "date" ? remedyFor(value, result.problem, reading) : ""),
      );
    };
    return surfacing(() => link(steps, "transform", convert, run)(data));
  };
}
