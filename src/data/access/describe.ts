import { inspection } from "../kinds/inspection.js";
import { kindOf } from "../kinds/kinds.js";
import { type Fault, fault } from "../values/fault.js";
import { isExactNumber, isInstance, isKeyword } from "../values/leaves.js";
import { NONE } from "../values/none.js";

function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A value in a few words, such as `the string "admin"` or `a List`. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (value === NONE) return "NONE";
  if (inspection.discreet && !isInstance(value)) return `a ${typeof value === "object" ? "value" : typeof value}`;
  if (typeof value === "string") return `the string ${JSON.stringify(shorten(value))}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object") return `the ${typeof value} ${shorten(String(value))}`;
  if (isExactNumber(value)) return `the number ${shorten(value.digits)}`;
  if (isKeyword(value)) return `the keyword ${value}`;
  return kindOf(value)?.label ?? `an instance of ${value.constructor?.name || "a class"}`;
}

/** A key as it would be typed in a path. */
export function describeKey(key: unknown): string {
  if (typeof key === "string") return JSON.stringify(shorten(key));
  return typeof key === "number" || isKeyword(key) ? String(key) : describe(key);
}

/** The fault for a step that met a value which it cannot enter. */
export function wrongKind(step: string, needs: string, found: unknown): Fault {
  return fault((at) => `${step} needs ${needs}, but ${at} is ${describe(found)}`);
}

/** The fault for a replacement that a step cannot put back. */
export function wrongReplacement(step: string, needs: string, given: unknown): Fault {
  return fault((at) => `${step} needs ${needs} to write at ${at}, but got ${describe(given)}`);
}
