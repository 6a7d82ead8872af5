import { describe } from "../data/access/describe.js";
import { type Fault, fault } from "../data/values/fault.js";
import { isDate, isExactNumber, isKeyword } from "../data/values/leaves.js";
import { compareDecimals, isNumeric } from "../data/values/numbers.js";
import { JSON_NUMBER, readNumber } from "./long-numbers.js";

/** A converted value, or the reason why the conversion would be a guess or a loss. */
type Conversion = { readonly value: unknown } | { readonly problem: string };

function toNumber(value: unknown): Conversion {
  const text = isNumeric(value) ? String(value) : value;
  if (typeof text !== "string" || !JSON_NUMBER.test(text)) return { problem: "it is not spelt as a JSON number" };
  if (typeof value === "number") return { value };
  const number = readNumber(text);
  return typeof number === "number" ? { value: number } : { problem: "a double would round it" };
}

function toBoolean(value: unknown): Conversion {
  const text = ["string", "number", "boolean"].includes(typeof value) ? String(value).toLowerCase() : "";
  if (text === "true" || text === "1") return { value: true };
  return text === "false" || text === "0" ? { value: false } : { problem: "only true, false, 1 and 0 are" };
}

const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[Tt ]((?:[01]\d|2[0-3]):\d\d(?::\d\d)?)(?:\.(\d+))?([Zz]|[+-]\d\d(?::?\d\d)?)?)?$/;

/** What settles a date that could be read in two ways, or only with a loss. */
export interface DateReading {
  readonly truncate?: boolean | undefined;
  readonly unit?: "seconds" | "milliseconds" | undefined;
  readonly zone?: "utc" | undefined;
}

const TOO_FINE = { problem: "a Date holds no less than a millisecond" };

/** The point is moved in the text, since 1.001 * 1000 is not 1001. */
function fromEpoch(count: string, { unit, truncate }: DateReading): Conversion {
  const [digits, power = 0] = count.toLowerCase().split("e");
  const exact = `${digits}e${BigInt(power) + (unit === "seconds" ? 3n : 0n)}`;
  const whole = Math.floor(Number(exact));
  if (Number.isNaN(new Date(whole).getTime())) return { problem: "there is no such date" };
  const rest = compareDecimals(exact, String(whole));
  return rest === 0 || truncate ? { value: new Date(rest < 0 ? whole - 1 : whole) } : TOO_FINE;
}

function toDate(value: unknown, reading: DateReading = {}): Conversion {
  if (isDate(value)) return Number.isNaN(value.getTime()) ? { problem: "it is invalid" } : { value };
  const count = isNumeric(value) || typeof value === "string" ? String(value) : "";
  if (reading.unit && JSON_NUMBER.test(count)) return fromEpoch(count, reading);
  if (isNumeric(value))
    return { problem: reading.unit ? "there is no such date" : "it could count seconds or milliseconds" };
  const [, day, time, fraction = "", zone] = (typeof value === "string" && ISO_DATE.exec(value)) || [];
  if (day === undefined) return { problem: "it is not in ISO 8601, as 2024-03-02 and 2024-03-02T10:00:00Z are" };
  if (time !== undefined && zone === undefined && !reading.zone) return { problem: "it has no time zone" };
  if (!reading.truncate && /[1-9]/.test(fraction.slice(3))) return TOO_FINE;
  const offset =
    zone === undefined || zone.length === 1 ? "Z" : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
  const date = new Date(`${day}T${time ?? "00:00"}${fraction && `.${fraction.slice(0, 3).padEnd(3, "0")}`}${offset}`);
  // `Date` rolls 30 February over into March.
  const exists = !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day);
  return exists ? { value: date } : { problem: "there is no such date" };
}

function toText(value: unknown): Conversion {
  if (isKeyword(value)) return { value: value.text };
  if (isDate(value) && !Number.isNaN(value.getTime())) return { value: value.toISOString() };
  const plain =
    ["string", "boolean", "bigint"].includes(typeof value) || Number.isFinite(value) || isExactNumber(value);
  return plain ? { value: String(value) } : { problem: "it has no one spelling" };
}

/** The strict conversions that `coerce` and JSON plans share, by the name of the type that they give. */
export const CONVERSIONS = { number: toNumber, boolean: toBoolean, date: toDate, string: toText };

/** The name of a type that there is a conversion to. */
export type ScalarType = keyof typeof CONVERSIONS;

/** The fault for a value that a conversion refused. */
export function cannotConvert(type: ScalarType, value: unknown, problem: string): Fault {
  return fault((at) => `Cannot make a ${type} of ${describe(value)} at ${at}: ${problem}`);
}
